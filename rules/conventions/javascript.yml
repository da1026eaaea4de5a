# What JavaScript and TypeScript projects mean by where a file lies and what it is called.
# Globs match whole paths: `tests`, `samples` and `launchers` from the repository root, the others from the package.

tests:
  - '**/*.{test,spec,test-d,spec-d,e2e,e2e-spec,cy,bench,benchmark,stories,story}.*'
  - '**/{test,tests,spec,test-d,__tests__,__test__,__mocks__,__benchmarks__,__e2e__}/**'
  - '**/{test,tests,test-setup,setupTests,setup-tests,jest.setup,vitest.setup}.*'
  - '**/{fixtures,__fixtures__,__testfixtures__,testdata}/**'

samples:
  - '**/{example,examples,fixtures,__fixtures__,__testfixtures__,testdata}/**'
  - '{playground,playgrounds}/**'
  - '**/*.min.js'

# Vendored code and committed build output. Like samples, they raise nothing.
foreign:
  - '**/{node_modules,bower_components,third_party,third-party,vendored,__generated__}/**'
  - '{,src/,lib/,app/}{vendor,generated}/**'
  - '**/{static,public,assets,js,wwwroot}/{vendor,vendors}/**'
  - '{dist,storybook-static,.next,.nuxt,.output,.svelte-kit,.yarn}/**'
  - '**/{*.gen,*.generated,*_pb,.pnp,.pnp.loader}.{js,cjs,mjs,ts,tsx,d.ts}'

# Where a package's own code starts when its manifest does not say.
programs:
  - '{,src/}{index,main,cli}.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'

# Pages that start a package's own code if they load a script of it.
pages:
  - '{,src/,public/}index.html'

# Tools load these, and the files that they name.
configs:
  - '**/*.{config,conf}.*'
  - '**/.*rc.*'
  - '**/{serverless,gulpfile,Gulpfile,Gruntfile,knexfile,dangerfile,plopfile,.pnpmfile,vitest.workspace,knip}.*'
  - '{.config,.storybook,.vitepress,.vuepress}/**'
  - '{,config/,configs/,build/}{webpack,rspack,rollup,esbuild,vite,vitest,jest}.*'
  - '**/webpack.*.{js,cjs,mjs,ts}'

# Configs that are data, by file name, and the keys of package.json that hold one.
dataConfigs:
  [
    .babelrc,
    .babelrc.json,
    babel.config.json,
    jest.config.json,
    jest-e2e.json,
    .mocharc.json,
    .mocharc.jsonc,
    .mocharc.yml,
    .mocharc.yaml,
  ]
manifestSettings: [jest, mocha, ava, babel, tsup, alias, _moduleAliases]

# The entries in these configs tell where a package's own code starts. Those in others are only live.
bundlers:
  - '{vite,rsbuild,rolldown,tsup,tsdown,vue,build,electron.vite}.config.*'
  - '**/{webpack,rspack,rollup,esbuild}.*'

# File names of the configs whose aliases hold only in tests.
testRunners: ['{vitest,jest,karma,cypress,playwright}*']

# What the keys of a config mean. `a.b` is `b` inside `a`.
settings:
  aliases: [alias, aliases, resolveAlias, extraNodeModules, _moduleAliases, plugins.entries]
  # Regular expressions to paths.
  mappers: [moduleNameMapper]
  # Folders in which a bare specifier is sought.
  modules: [resolve.modules, moduleDirectories, modulePaths, plugins.root]
  # Folders from which the config's other paths are taken.
  bases: [root, rootDir, context, test.dir, absWorkingDir]
  entries: [entry, entries, entryPoints, input, build.ssr]
  tests:
    [
      test.include,
      benchmark.include,
      typecheck.include,
      testMatch,
      specPattern,
      spec,
      specs,
      stories,
      ava.files,
      setupFiles,
      setupFilesAfterEnv,
      globalSetup,
      globalTeardown,
      supportFile,
    ]
  testFolders: [testDir]
  # See `moves` below.
  folders:
    [
      srcDir,
      serverDir,
      appDirectory,
      rootDirectory,
      routesDirectory,
      files.routes,
      files.lib,
      files.params,
      dirs,
      extends,
    ]

# Words of a package.json script, by the setting that the globs after them stand for.
commands:
  spec: [mocha, _mocha, ts-mocha, ava, tape, jasmine, --test]
  entryPoints: [esbuild, tsup, tsdown, parcel]

# Loaded or run by something that Gate does not read.
tools:
  - '**/*.{html,mdx}'
  - '**/*.d.{ts,mts,cts}'
  - '{public,static}/**'
  - '{.github,.husky,.yarn,.changeset}/**'
  - '**/{.storybook,.vitepress,.vuepress}/**'
  - '**/{migrations,seeds,seeders}/**'
  - '{bin,scripts,bench,benchmark,benchmarks}/*'

# A package.json script that runs a file here says nothing of where the package's own code starts.
toolFolders: [scripts, script, tools, tasks, build, bench, benchmark, benchmarks, config, prisma]

# Files that name programs to run.
launchers:
  - '.github/{workflows,actions}/**/*.{yml,yaml}'
  - '{.husky,.circleci,.buildkite}/*'
  - '**/{action,serverless,compose,docker-compose*,Taskfile,.gitlab-ci,azure-pipelines,lefthook,.pre-commit-config,.mocharc}.{yml,yaml}'
  - '**/{Dockerfile,Dockerfile.*,*.Dockerfile,Containerfile,*entrypoint*.sh,Makefile,makefile,GNUmakefile,*.mk,justfile,Justfile,Procfile}'
  - '**/{nodemon,vercel,firebase,function,app,deno,jsr,manifest,ng-package,cdk,.mocharc}.json'
  - '**/{netlify,fly}.toml'

# Launchers, by file name, whose `main`, `browser`, `server` or `entry` is where a package's own code starts.
starters: [angular.json, project.json, wrangler.toml, wrangler.json, wrangler.jsonc]

# File names of what deploys functions by `handler: file.export`.
deployments: ['{serverless,serverless.*,template,sam,sam-template}.{yml,yaml}', serverless.json]

# Where builds go and where their sources lie, when no tsconfig says.
outputFolders: [dist, build, lib, out, output, esm, cjs, es, umd, types, typings]
sourceFolders: [src, source, lib]

# Bundlers pick one of these files by platform: `button.ios.tsx` for `./button`.
platforms: [ios, android, native, web]

calledByName:
  - toString
  - toLocaleString
  - valueOf
  - toJSON
  - then
  - next
  - return
  - throw
  - handleEvent
  - inspect
  - apply
  # Nest and Angular call these without an `implements`.
  - onModuleInit
  - onModuleDestroy
  - onApplicationBootstrap
  - onApplicationShutdown
  - beforeApplicationShutdown
  - ngOnDestroy

decorators:
  registers: [customElement, Entity, Cron, Interval, Timeout, OnEvent]
  exposes: [Component, Directive, Pipe, Options, Controller, Resolver, WebSocketGateway, Processor]
  wraps:
    [Injectable, injectable, Module, NgModule, override, readonly, deprecated, autobind, bind, bound, memoize, Memoize]

# Switched on by a dependency (`when`) of the package or of one around it, or by the `config` file in a folder.
#   entries: loaded by the framework      aliases: prefix to folders      virtual: imports that it generates
#   moves: a setting, and the usual folders that it replaces or adds to
#   autoImports: files use names without importing them      markdownPages: these name a `layout`
#   routeTables: files whose strings name routes in `folder`
#   calledByName: methods that it calls without an `implements`
#   stacks: these files, and those that import the framework, name handlers in strings
#   manifest: a file that switches it on too      addOn: its entries do not tell where the rest of the package starts
frameworks:
  Next:
    when: [next]
    config: next.config
    entries:
      - '{,src/}app/**/{page,layout,route,template,loading,error,global-error,not-found,global-not-found,forbidden,unauthorized,default,sitemap,robots,manifest}.*'
      - '{,src/}app/**/{icon,apple-icon,opengraph-image,twitter-image}{,[0-9]}.*'
      - '{,src/}pages/**'
      - '{,src/}{middleware,proxy,instrumentation,instrumentation-client,mdx-components}.*'
    virtual: ['**/.next/**']
  Nuxt:
    when: [nuxt, nuxt3, nuxt-edge]
    config: nuxt.config
    entries:
      - '{,app/,src/}{app,error}.vue'
      - '{,app/,src/}{pages,layouts,plugins,middleware,components,composables,utils,stores,store,modules}/**'
      - '{,app/,src/}router.options.*'
      - '{server,shared,layers}/**'
      - 'src/server/**'
    moves: { srcDir: [app], serverDir: [server], dirs: [composables], extends: [layers] }
    aliases: { '~/': [app, '.', src], '@/': [app, '.', src], '~~/': ['.'], '@@/': ['.'], '#shared/': [shared] }
    virtual: ['#*', '#*/**', '**/.nuxt/**']
    autoImports: true
  Nitro:
    when: [nitropack, nitro]
    config: nitro.config
    entries: ['{,server/}{api,routes,middleware,plugins,tasks,utils}/**']
    moves: { srcDir: [server] }
    virtual: ['#*', '#*/**']
    autoImports: true
  SvelteKit:
    when: ['@sveltejs/kit']
    entries:
      [
        'src/routes/**/+*',
        'src/{hooks,hooks.*,service-worker,instrumentation.server}.*',
        'src/{params,service-worker}/**',
        'src/**/*.remote.*',
      ]
    moves: { files.routes: [src/routes], files.lib: [src/lib], files.params: [src/params] }
    aliases: { '$lib': [src/lib] }
    virtual: ['$app/**', '$env/**', '$service-worker', '**/$types', '**/$types.js']
  Svelte package:
    when: ['@sveltejs/package']
    entries: ['src/lib/index.*']
  Astro:
    when: [astro]
    config: astro.config
    moves: { srcDir: [src] }
    markdownPages: ['src/pages/**/*.{md,mdx}']
    entries: ['src/pages/**', 'src/{middleware,middleware/index,actions,actions/index,content/config}.*']
  Remix and React Router:
    when: ['@remix-run/dev', '@remix-run/react', '@react-router/dev']
    config: react-router.config
    entries: ['app/{root,routes,entry.*}.*', 'app/routes/**']
    moves: { appDirectory: [app], rootDirectory: [app/routes] }
    routeTables:
      { folder: app, importing: ['@react-router/dev/routes'], files: ['app/routes.*', '{vite,remix}.config.*'] }
    virtual: ['**/+types/*']
  TanStack Router:
    when: ['@tanstack/router-plugin', '@tanstack/react-start', '@tanstack/solid-start']
    entries: ['{src,app}/routes/**', '{src,app}/{router,client,server,start,ssr}.*']
    moves: { routesDirectory: [src/routes] }
  SolidStart:
    when: ['@solidjs/start']
    entries: ['src/{app,entry-client,entry-server,middleware}.*', 'src/routes/**']
  Nest:
    when: ['@nestjs/core']
    entries: ['apps/*/src/main.*', 'src/repl.*']
    calledByName: [configure, use, canActivate, intercept, transform, catch]
  Angular:
    when: ['@angular/core']
    calledByName:
      [canActivate, canActivateChild, canDeactivate, canMatch, canLoad, resolve, intercept, handleError, ngDoBootstrap]
  Expo:
    when: [expo, react-native]
    entries: ['App.*', 'index.*.*']
  Expo Router:
    when: [expo-router]
    entries: ['{,src/}app/**']
  Gatsby:
    when: [gatsby]
    entries: ['gatsby-*.*', 'src/{pages,templates,api}/**', 'src/html.*']
  Docusaurus:
    when: ['@docusaurus/core']
    entries: ['src/{pages,theme}/**', 'sidebars.*']
    aliases: { '@site/': ['.'] }
  Vue CLI:
    when: ['@vue/cli-service']
    aliases: { '@/': [src] }
  Auto imports:
    when: [unplugin-auto-import, unplugin-vue-components, unimport]
    entries: ['src/{components,composables,stores,utils}/**']
    moves: { dirs: [src/components] }
    autoImports: true
  File-based routes:
    when: [unplugin-vue-router, vite-plugin-pages, vite-plugin-vue-layouts]
    entries: ['src/{pages,layouts}/**']
    moves: { dirs: [src/pages] }
  Vercel:
    when: [vercel, '@vercel/node', '@vercel/functions', '@vercel/edge']
    manifest: vercel.json
    addOn: true
    entries: ['api/**', 'middleware.*']
  Netlify:
    when: [netlify-cli, '@netlify/functions', '@netlify/edge-functions']
    addOn: true
    entries: ['netlify/{functions,edge-functions}/{*,*/*}']
  Cloudflare:
    when: [wrangler, '@cloudflare/workers-types']
    addOn: true
    entries: ['functions/**', '{,public/}_worker.*']
    # The handlers of an HTMLRewriter.
    calledByName: [element, comments, text, doctype, end]
  Azure Functions:
    when: ['@azure/functions']
    entries: ['src/functions/*', '*/index.*']
    addOn: true
  Infrastructure as code:
    when: [aws-cdk-lib, sst, serverless, '@serverless/typescript', '@pulumi/aws']
    config: sst.config
    stacks: ['{serverless,sst.config}.*', '{infra,stacks}/**', 'src/functions/**/index.*']
  Browser tests:
    when: ['@playwright/test', cypress]
    tests: ['{e2e,cypress,playwright}/**']
