# What JavaScript and TypeScript code may import without declaring it. Globs match the names of packages.

# The host or a build provides these.
provided:
  - '{vscode,electron,original-fs,atom,bun,k6,meteor,pnpapi,lwc,lightning,uxp,photoshop,obsidian}'
  - '{virtual,virtual-*,@virtual/*,uno.css,windi.css,@salesforce/*}'
  # No new package may have such a name, so it is one that a build replaces.
  - '{_*,+([A-Z0-9_])}'

# A framework provides these to the packages that ask for it.
providedBy:
  next: [server-only, client-only, styled-jsx]
  nuxt: [vue, vue-router, h3, ofetch, nitropack, '@nuxt/{kit,schema}', '@unhead/vue']
  nitropack: [h3, ofetch]
  gatsby: ['@reach/router']
  expo: ['@expo/vector-icons', expo-modules-core]
  vitepress: [vue, '@theme/*', '@siteData']
  '@docusaurus/core': ['@{docusaurus,theme,theme-original,theme-init,generated,site}/*']
  ember-source: ['@{ember,glimmer}/*', ember, rsvp]
  '@pandacss/dev': [styled-system]

# A build with one of these copies what the code imports, so development dependencies suffice.
bundlers:
  - '{vite,webpack,rollup,rolldown,esbuild,parcel,browserify,tsup,tsdown,unbuild,microbundle,pkgroll,bunchee,wrangler}'
  - '{next,nuxt,nitropack,nitro,astro,gatsby,expo,react-native,react-scripts,ember-cli,vitepress,electron-vite,wxt,sst}'
  - '@{rspack/core,rsbuild/core,rslib/core,vercel/ncc,sveltejs/kit,angular/cli,vue/cli-service,docusaurus/core}'
  - '{@remix-run/dev,@react-router/dev,serverless-esbuild,serverless-webpack,aws-cdk-lib,laravel-mix}'

# Besides configs and tools: files, from the package, that serve its development.
development:
  - '{docs,doc,demo,demos,playground,sandbox,stories,e2e,cypress,playwright,mocks,testing,infra,.*}/**'
  - '**/{test-utils,test-helpers,testUtils,testHelpers,test_utils,__utils__,mocks}{.*,/**}'
  - '**/*.{mock,mocks,setup,fixture,fixtures}.*'
  - '{build,rollup,esbuild,release,lint}{,.*,-*}.{js,cjs,mjs,ts,mts}'
