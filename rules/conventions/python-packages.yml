# What is certain of Python's distributions.

# Modules that only the distribution of the same name, or one that `modulesOf` in python.yml lists, is known to install.
wellKnown: >-
  aiofiles aiohttp alembic arrow asyncpg attr attrs babel boto3 botocore bs4 cachetools celery click colorama
  cryptography dateutil django dotenv fastapi flask httpx jinja2 jsonschema loguru lxml markdown markupsafe marshmallow
  matplotlib msgpack networkx numpy openpyxl orjson pandas paramiko pendulum PIL polars psutil psycopg psycopg2 pyarrow
  pydantic pygments pymongo pytest pytz redis requests rest_framework rich scipy seaborn sentry_sdk sklearn sqlalchemy
  starlette structlog sympy tabulate tenacity toml tomlkit torch tqdm typer ujson urllib3 uvicorn werkzeug yaml

# The distributions of those among them that go by another name.
distributionOf:
  attr: attrs
  bs4: beautifulsoup4
  dateutil: python-dateutil
  dotenv: python-dotenv
  PIL: pillow
  rest_framework: djangorestframework
  sklearn: scikit-learn
  yaml: pyyaml

# Modules that a distribution installs as part of its own interface.
bringsAlong:
  boto3: [botocore]
  fastapi: [starlette, pydantic]
  flask: [werkzeug, jinja2, markupsafe, click, itsdangerous]
  flask-sqlalchemy: [sqlalchemy]
  flask-migrate: [alembic, sqlalchemy]
  jinja2: [markupsafe]
  pymongo: [bson]
  quart: [werkzeug, jinja2, markupsafe, click]
  requests: [urllib3]
  sqlmodel: [sqlalchemy, pydantic]
  typer: [click]

# An extra or a list of requirements with one of these words in its name is for development.
developmentWords: [dev, devel, develop, development, local, test, tests, testing, doc, docs, lint, linting, typing, ci]

# Besides `toolFolders`: files, from the project, that serve its development.
development:
  - '{setup,noxfile,fabfile,tasks,dodo,hatch_build,pdm_build,build,locustfile}.py'
  - '{run,run_,run-}tests.py'
  - '{notebooks,demo,demos,.*}/**'
  - '**/{testing,test_utils,testutils,factories,pytest_plugin,hypothesis,mypy,mypy_plugin}{.py,/**}'
  - '**/settings{/,_}{dev,development,local,test,testing}.py'
  - '**/*.pyi'
