# What JavaScript and TypeScript projects mean by where a file lies and what it is called.
# Globs match whole paths: `tests`, `samples` and `launchers` from the repository root, the others from the package.

tests:
  - '**/*.{test,spec,test-d,spec-d,e2e,e2e-spec,cy,bench,benchmark,stories,story}.*'
  - '**/{test,tests,spec,test-d,__tests__,__test__,__mocks__,__benchmarks__,__e2e__}/**'
  - '**/{test,tests,test-setup,setupTests,setup-tests,jest.setup,vitest.setup}.*'
  - '**/{fixtures,__fixtures__,__testfixtures__,testdata}/**'

samples:
  - '**/{example,examples,fixtures,__fixtures__,__testfixtures__,testdata}/**'
  - '**/*.min.js'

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
  - '**/{gulpfile,Gulpfile,Gruntfile,knexfile,dangerfile,plopfile,.pnpmfile,vitest.workspace,knip}.*'
  - '{.config,.storybook,.vitepress,.vuepress}/**'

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
  - '**/{action.yml,action.yaml,Dockerfile,Makefile,Procfile,angular.json,project.json,nodemon.json,vercel.json}'
  - '**/{wrangler.toml,wrangler.json,wrangler.jsonc,deno.json,jsr.json,manifest.json,.mocharc.json,.mocharc.yml}'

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

# Switched on by a dependency of the package.
#   entries: loaded by the framework      aliases: prefix to folders      virtual: imports that it generates
#   autoImports: files use names without importing them
frameworks:
  Next:
    when: [next]
    entries:
      - '{,src/}app/**/{page,layout,route,template,loading,error,global-error,not-found,global-not-found,forbidden,unauthorized,default,sitemap,robots,manifest,icon,apple-icon,opengraph-image,twitter-image}.*'
      - '{,src/}pages/**'
      - '{,src/}{middleware,proxy,instrumentation,instrumentation-client,mdx-components}.*'
    virtual: ['**/.next/**']
  Nuxt:
    when: [nuxt]
    entries:
      - '{,app/,src/}{app,error}.vue'
      - '{,app/,src/}{pages,layouts,plugins,middleware,components,composables,utils,stores,store,modules}/**'
      - '{,app/,src/}router.options.*'
      - '{server,shared,layers}/**'
    aliases: { '~/': [app, '.', src], '@/': [app, '.', src], '~~/': ['.'], '@@/': ['.'], '#shared/': [shared] }
    virtual: ['#*', '#*/**', '**/.nuxt/**']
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
    aliases: { '$lib': [src/lib] }
    virtual: ['$app/**', '$env/**', '$service-worker', '**/$types', '**/$types.js']
  Svelte package:
    when: ['@sveltejs/package']
    entries: ['src/lib/index.*']
  Astro:
    when: [astro]
    entries: ['src/pages/**', 'src/{middleware,middleware/index,actions/index,content/config}.*']
  Remix and React Router:
    when: ['@remix-run/dev', '@remix-run/react', '@react-router/dev']
    entries: ['app/{root,routes,entry.*}.*', 'app/routes/**']
    virtual: ['**/+types/*']
  TanStack Router:
    when: ['@tanstack/router-plugin', '@tanstack/react-start', '@tanstack/solid-start']
    entries: ['{src,app}/routes/**', '{src,app}/{router,client,server,start,ssr}.*']
  SolidStart:
    when: ['@solidjs/start']
    entries: ['src/{app,entry-client,entry-server,middleware}.*', 'src/routes/**']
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
    autoImports: true
  File-based routes:
    when: [unplugin-vue-router, vite-plugin-pages, vite-plugin-vue-layouts]
    entries: ['src/{pages,layouts}/**']
  Serverless functions:
    when: [vercel, '@vercel/node', '@netlify/functions']
    entries: ['api/**', 'netlify/{functions,edge-functions}/**']
  Browser tests:
    when: ['@playwright/test', cypress]
    tests: ['{e2e,cypress,playwright}/**']
