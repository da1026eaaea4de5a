# What Python projects mean by where a file lies and what it is called.
# Globs match whole paths: those of `entries` from the project's folder, the others from the repository root.

tests:
  - '**/{test_*,*_test,*_tests,test,tests,conftest}.{py,pyi}'
  - '**/{test,tests,unit_tests,integration_tests,testdata}/**'

samples:
  - '**/{example,examples,docs_src,testdata}/**'

# Besides a manifest, these mark the folder of a project.
projectMarks: [manage.py, requirements.txt, Pipfile]

# Files that list what a project installs.
requirements:
  - '**/{*requirements*,constraints}.{txt,in}'
  - '**/requirements/*.{txt,in}'
  - '**/{Pipfile,environment.yml,environment.yaml}'

# Distributions whose modules cannot be told from their names.
modulesOf:
  attrs: [attr]
  beautifulsoup4: [bs4]
  gitpython: [git]
  grpcio: [grpc]
  mysqlclient: [MySQLdb]
  opencv-python: [cv2]
  opencv-python-headless: [cv2]
  pillow: [PIL]
  protobuf: [google]
  pycryptodome: [Crypto]
  pyjwt: [jwt]
  pymongo: [bson, gridfs]
  pyyaml: [yaml]
  scikit-image: [skimage]
  scikit-learn: [sklearn]
  setuptools: [pkg_resources]

# A script here says nothing of where the project's own code starts, and is not published.
toolFolders: [scripts, script, tools, bin, ci, docs, doc, bench, benchmark, benchmarks, docker, .github]

# Files that name programs to run, by path, after `-m` or as `module:name`.
launchers:
  - '.github/{workflows,actions}/**/*.{yml,yaml}'
  - '**/{Dockerfile,Dockerfile.*,*.Dockerfile,Makefile,Procfile,justfile,*.sh,*.service,*.ini,.flaskenv}'
  - '**/{docker-compose*,compose,action,app,serverless,.gitlab-ci,.pre-commit-config}.{yml,yaml}'
  - '**/{pyproject.toml,setup.cfg,package.json,supervisord.conf}'

# What is loaded by something that Gate does not read. The top level of each file runs.
#   names: globs of its names that are live      subclasses: its classes that have a base are live
#   starts: the project's own code starts here   when: only in a project that imports one of these packages
entries:
  Python:
    - { files: ['**/__main__.py', '{,src/}{main,app}.py'], starts: true }
    - { files: ['**/*.pyi', '**/{sitecustomize,usercustomize}.py'], names: ['*'] }
  A build tool:
    - files: ['{setup,noxfile,fabfile,tasks,dodo,hatch_build,pdm_build,build,locustfile}.py']
      names: ['*']
  Sphinx:
    - { files: ['**/{doc,docs}/**/conf.py', '**/{doc,docs}/**/{_ext,ext,_extensions}/*.py'], names: ['*'] }
  An application server:
    - { files: ['**/{wsgi,asgi,*_wsgi,*_asgi}.py'], names: [app, application], starts: true }
    - { files: ['**/{main,app,application,server,api,run,__init__}.py'], names: [app, application] }
    - { files: ['**/gunicorn*.py'], names: ['*'] }
  A serverless host:
    - { files: ['**/{lambda_function,handler,index,main,app}.py'], names: [handler, lambda_handler] }
  Flask:
    - { when: [flask, quart], files: ['**/{app,wsgi,__init__}.py'], names: [create_app, make_app] }
    - { when: [flask, quart], files: ['**/{config,settings}.py', 'instance/*.py'], names: ['+([A-Z0-9_])'] }
  pytest:
    - { when: [pytest, _pytest], files: ['**'], names: ['pytest_*'] }
  Celery:
    - { when: [celery], files: ['**/celery.py'], names: [app, celery] }
    - { when: [celery], files: ['**/celeryconfig.py'], names: ['*'] }
  Django:
    - { when: [django], files: [manage.py], starts: true }
    - { when: [django], files: ['**/*settings*.py', '**/settings/**'], names: ['+([A-Z0-9_])'] }
    - { when: [django], files: ['**/{urls,*_urls}.py', '**/urls/**'], names: [urlpatterns, app_name, 'handler[45]0?'] }
    - { when: [django], files: ['**/{models,apps}.py', '**/models/**'], subclasses: true }
    - { when: [django], files: ['**/admin.py', '**/admin/__init__.py'] }
    - { when: [django], files: ['**/migrations/*.py'], names: [Migration] }
    - { when: [django], files: ['**/management/commands/[^_]*.py'], names: [Command] }
    - { when: [django], files: ['**/templatetags/**'], names: [register] }
  Alembic:
    - { when: [alembic], files: ['**/{alembic,migrations}/env.py'] }
    - when: [alembic]
      files: ['**/versions/**']
      names: ['upgrade*', 'downgrade*', revision, down_revision, branch_labels, depends_on]
  Scrapy:
    - { when: [scrapy], files: ['**/spiders/**'], subclasses: true }
    - { when: [scrapy], files: ['**/settings.py'], names: ['+([A-Z0-9_])'] }
  Airflow:
    - { when: [airflow], files: ['**/dags/**'], names: ['*'] }
  Streamlit:
    - { when: [streamlit], files: ['**/pages/*.py', streamlit_app.py] }

# A class with one of these members is recorded by its base when it is defined.
registeringMembers: [__tablename__, __table__]

# Globs. The standard library and common frameworks call these on any object that is handed to them.
calledByName:
  - '{read,readline,readlines,readinto,write,writelines,flush,seek,tell,close,aclose,fileno,isatty}'
  - '{keys,items,filter,find_spec,create_module,exec_module}'
  - '{visit,depart,leave,pytest}_*'
  - '_repr_*_'
  - 'process_{request,response,view,exception,template_response,item}'
  - '{to_python,to_url,deconstruct}'
  - 'on_{get,post,put,patch,delete}{,_*}'

# A method with one of these decorators is live while its class is.
hooks:
  ['{,root_,field_,model_}validator', '{field,model}_serializer', computed_field, validates, default, declared_attr]

decorators:
  registers:
    - '{route,api_route,get,post,put,patch,delete,head,options,websocket,middleware,exception_handler,on_event}'
    - '{,app_}errorhandler'
    - '{before,after,teardown}_{,app_,first_}request'
    - '{teardown_appcontext,url_defaults,url_value_preprocessor,user_loader,request_loader}'
    - '{,app_,shell_}context_processor'
    - '{,app_}template_{filter,test,global}'
    - '{command,group,callback,task,shared_task,periodic_task,actor}'
    - '{receiver,connect,connect_via,listens_for,register,hookimpl,fixture}'
    - '{filter,tag,simple_tag,simple_block_tag,inclusion_tag}'
  wraps:
    - '{property,cached_property,setter,getter,deleter,staticmethod,classmethod,abstractmethod,abstractproperty}'
    - '{cache,lru_cache,wraps,total_ordering,singledispatch,singledispatchmethod,contextmanager,asynccontextmanager}'
    - '{overload,override,final,deprecated,runtime_checkable,no_type_check,dataclass,unique,define,frozen}'
    - '{login_required,permission_required,user_passes_test,staff_member_required,csrf_exempt,csrf_protect,atomic}'
    - '{require_GET,require_POST,require_safe,require_http_methods,never_cache,cache_page,cache_control}'
    - '{method_decorator,sensitive_post_parameters,sensitive_variables,api_view,option,argument,pass_context,retry}'
