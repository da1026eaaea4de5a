import { EVERY_NAME, WHOLE_MODULE, type Expression } from '../facts/types.js';
import { memoize } from '../support/collections.js';
import type { NodeId, SourceFile } from './types.js';
import { guarded, NOT_KNOWN, type Lookup, type Value } from './values.js';

export interface Modules {
  exportOf(file: SourceFile, name: string): Lookup;
  /** What `module.exports =` or `export =` made the module. */
  wholeOf(file: SourceFile): Lookup | undefined;
  exportedBy(file: SourceFile): readonly NodeId[];
}

interface Evaluation {
  trace(file: SourceFile, expression: Expression): Lookup;
  member(receiver: Value, name: string): Lookup;
}

/** Looks names up in the exports of files, through re-exports. */
export function createModules(evaluation: Evaluation): Modules {
  const tableOf = memoize(({ facts }: SourceFile) => {
    const named = new Map<string, Expression>();
    const stars: Expression[] = [];
    for (const { name, value } of facts.exports) {
      if (name === EVERY_NAME) stars.push(value);
      else if (!named.has(name) || value[0] !== 'unknown') named.set(name, value);
    }
    return { named, stars };
  });

  /** An export that leads nowhere is reported where it is written, so to its users it is still there. */
  function own(file: SourceFile, name: string): Lookup | undefined {
    const expression = tableOf(file).named.get(name);
    if (!expression) return undefined;
    const { value, declaration } = evaluation.trace(file, expression);
    return { value, declaration, status: 'found' };
  }

  /** The file and all whose names it passes on. `open`: one of them may have names that Gate cannot see. */
  const passedOnBy = guarded({ files: [] as SourceFile[], open: true }, (start: SourceFile) => {
    const files = new Set([start]);
    let open = false;
    for (const file of files) {
      open ||= file.facts.openExports === true;
      for (const star of tableOf(file).stars) {
        const { value } = evaluation.trace(file, star);
        if (value?.kind !== 'module') open = true;
        else for (const next of [value.file, ...(value.variants ?? [])]) files.add(next);
      }
    }
    return { files: [...files], open };
  });

  function find(file: SourceFile, name: string): Lookup {
    if (name === 'default' && !tableOf(file).named.has(name)) {
      if (file.facts.defaultIsModule) return { value: { kind: 'module', file }, status: 'found' };
      return file.facts.openExports ? NOT_KNOWN : { value: undefined, status: 'absent' };
    }
    const direct = own(file, name);
    if (direct) return direct;
    const { files, open } = passedOnBy(file);
    const holder = files.find((candidate) => tableOf(candidate).named.has(name));
    if (holder) return exportOf(holder, name);
    for (const candidate of files) {
      const whole = own(candidate, WHOLE_MODULE);
      if (!whole) continue;
      const inner = evaluation.member(whole.value, name);
      if (whole.value?.kind === 'module') return inner;
      return {
        ...inner,
        status: inner.status === 'found' ? 'found' : 'unknown',
        declaration: inner.declaration ?? whole.declaration,
      };
    }
    return open ? NOT_KNOWN : { value: undefined, status: 'absent' };
  }

  const lookupsOf = memoize((file: SourceFile) => guarded(NOT_KNOWN, (name: string) => find(file, name)));
  const exportOf = (file: SourceFile, name: string): Lookup => lookupsOf(file)(name);

  const exportedBy = memoize((start: SourceFile): NodeId[] => {
    const modules = new Set([start]);
    const nodes = new Set<NodeId>();
    for (const module of modules) {
      for (const file of passedOnBy(module).files) {
        nodes.add(file.node);
        for (const name of tableOf(file).named.keys()) {
          if (name === 'default' && file !== module) continue;
          const { value, declaration } = exportOf(file, name);
          if (declaration !== undefined) nodes.add(declaration);
          if (value?.kind === 'module') for (const next of [value.file, ...(value.variants ?? [])]) modules.add(next);
        }
      }
    }
    return [...nodes];
  });

  return {
    exportOf,
    exportedBy,
    wholeOf: (file) => (tableOf(file).named.has(WHOLE_MODULE) ? exportOf(file, WHOLE_MODULE) : undefined),
  };
}
