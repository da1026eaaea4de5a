import { uniqueBy } from '../../../support/collections.js';
import type { SymbolRef } from '../../names.js';
import type { Path } from '../details.js';
import type { Module, Use } from './modules.js';

/** What a path may lead to. It has several where `cfg` branches differ. */
export type Target = Route &
  (
    | { kind: 'symbol'; symbol: SymbolRef }
    | { kind: 'member'; symbol: SymbolRef; name: string }
    | { kind: 'module'; module: Module }
    | { kind: 'outside'; path: Path }
    /** `module` lacks the first name of `path`. `isStart`: so does the list of crates. */
    | { kind: 'absent'; module: Module; path: Path; isStart?: boolean }
    /** `byMacro`: a macro may declare the name, or import it from anywhere. */
    | { kind: 'unknown'; byMacro?: boolean }
  );

interface Route {
  /** The module that naming it depends on: the last on the way that is in the crate where the way began. */
  supplier?: Module;
  /** The glob that brought its name in. */
  glob?: Use;
  /** The way began at a crate that only tests, examples and benchmarks have. */
  devOnly?: boolean;
}

export const UNKNOWN: Target = { kind: 'unknown' };

export function isByMacro(target: Target): boolean {
  return target.kind === 'unknown' && target.byMacro === true;
}

export function isInRepository({ kind }: Target): boolean {
  return kind === 'symbol' || kind === 'member' || kind === 'module';
}

export function isFound(target: Target): boolean {
  return target.kind !== 'absent' && target.kind !== 'unknown';
}

export function keyOf({ path, index }: SymbolRef): string {
  return `${path}\0${index}`;
}

export function distinct(targets: readonly Target[]): Target[] {
  if (targets.length < 2) return [...targets];
  return uniqueBy(targets, (target) => {
    if (target.kind === 'module') return target.module;
    if ('symbol' in target) return `${keyOf(target.symbol)} ${'name' in target ? target.name : ''}`;
    return `${target.kind} ${'path' in target ? target.path.join() : isByMacro(target)}`;
  });
}

export function symbolsIn(targets: readonly Target[]): SymbolRef[] {
  return targets.flatMap((target) => (target.kind === 'symbol' ? [target.symbol] : []));
}

export function targetOf(module: Module): Target {
  return { kind: 'module', module, supplier: module };
}
