# yaml-language-server: $schema=rules/gate.schema.json
extends: strict
entry: [src/cli/start.ts, src/cli/main.ts, src/github/main.ts, src/judge/worker.ts, src/page/main.ts]

boundaries:
  - name: layers
    layers:
      - [src/cli, src/github]
      - src/mcp
      - [src/judge, src/hook]
      - [src/insight, src/setup, src/atlas]
      - src/engine
      - [src/report, src/page]
      - src/rules
      - [src/change, src/config, src/endpoints, src/records]
      - src/graph
      - src/languages
      - [src/facts, src/snapshot]
      - src/support

  - name: shells-stay-apart
    independent: [src/cli, src/github]

  - name: pure-core
    from:
      [
        src/atlas,
        src/change,
        src/config,
        src/endpoints,
        src/engine,
        src/records,
        src/graph,
        src/insight,
        src/setup,
        src/report,
        src/rules,
        src/support,
        src/languages,
      ]
    except: src/languages/wasm.ts
    forbid:
      - 'pkg:{fs,child_process,net,http,https,os,process,worker_threads}'
      - pkg:@actions/*
      - src/snapshot/{git,blobs,repository,range,staged,stored,worktree}.ts
      - src/facts/cache.ts
    because: The core takes values and returns values.

  - name: languages-behind-one-interface
    protect: src/languages
    expose: [src/languages/index.ts, src/languages/language.ts, src/languages/names.ts]
    because: Nothing outside a language's folder knows the language.

rules:
  blast-radius: warn
  # Every package is bundled into dist/, so none is needed at run time.
  undeclared-dependency: off
