# Dead code is only a note when its name stands in a file that is not source. Globs match lower-case file names.

# A name here is no sign of a use: Gate understands these files itself, or they hold no code.
unread:
  - '{gate.yml,gate.yaml,package.json,tsconfig*.json,jsconfig.json,.gitignore,.gitattributes,.*ignore}'
  - '{pyproject.toml,requirements*.txt,go.mod,go.sum,go.work,go.work.sum,cargo.toml,*.sln,*.slnx,*.csproj}'
  - '{*.lock,*.lockb,*-lock.*,npm-shrinkwrap.json}'
  - '{license,licence,notice,authors,changelog,changes,history}{,.*,-*}'
  - '*.{css,scss,sass,less,styl,map,snap,log,patch,diff,csv,tsv}'
  - '*.{svg,png,jpg,jpeg,gif,webp,avif,ico,pdf,woff,woff2,ttf,otf,eot,mp3,mp4,webm,zip,gz,tgz,jar,wasm,sketch}'

# Only the code spans and code blocks of these count.
prose:
  - '*.{md,markdown,rst,adoc}'

# Gate reads the scripts of these, but not what a server fills in.
templates:
  - '*.html'
