import { Trait } from '../facts/sketch.js';
import { isStep, startsAtFreeName, Step, type Expression } from '../facts/types.js';
import { append, memoize, once } from '../support/collections.js';
import { createHierarchy, type Hierarchy } from './hierarchy.js';
import { createModules, type Modules } from './modules.js';
import { nodeIn, symbolsWith } from './nodes.js';
import { createScopes, type Scopes } from './scopes.js';
import type { NodeId, Nodes, SourceFile } from './types.js';
import { declared, guarded, NOT_KNOWN, type Lookup, type SymbolValue, type Value } from './values.js';

export interface Evaluator extends Modules, Hierarchy, Scopes {
  /** Follows an expression, and tells what its last step found. */
  trace(file: SourceFile, expression: Expression): Lookup;
  member(receiver: Value, name: string): Lookup;
  /** Looks through variables and accessors to what they hold. */
  held(value: Value): Value;
  /** Symbols that other files can name without an import. */
  globalsNamed(name: string): readonly NodeId[];
}

/** Chains of aliases longer than any that people write count as unknown, so that none can overflow the stack. */
const DEEPEST = 200;

export function createEvaluator(nodes: Nodes): Evaluator {
  let depth = 0;
  const modules = createModules({ trace, member });
  const hierarchy = createHierarchy(nodes, (file, base) => unwrapped(trace(file, base).value));
  const scopes = createScopes(nodes, hierarchy, member);
  const found = (value: Value, declaration?: NodeId): Lookup => ({
    value,
    declaration,
    status: 'found',
    receiver: undefined,
  });

  const globals = once(() => {
    const byName = new Map<string | undefined, NodeId[]>();
    for (const file of nodes.files) {
      for (const node of symbolsWith(nodes, file, Trait.global)) append(byName, nodes.symbolOf(node)?.name, node);
    }
    return byName;
  });

  const modulesOf = memoize((file: SourceFile) =>
    file.resolutions.map((resolution): Value => {
      const target = resolution.kind === 'file' ? nodes.fileAt(resolution.path) : undefined;
      // `./icon.vue?raw` is the file's text or address, not its exports.
      if (!target || resolution.kind !== 'file' || resolution.asAsset) return undefined;
      return {
        kind: 'module',
        file: target,
        variants: resolution.variants?.flatMap((path) => nodes.fileAt(path) ?? []),
      };
    }),
  );

  const declaredAs = (key: 'type' | 'returns'): ((node: NodeId) => Value) =>
    guarded<NodeId, Value>(undefined, (node) => {
      const expression = nodes.symbolOf(node)?.[key];
      return expression && held(trace(nodes.fileOf(node), expression).value);
    });
  const typeOf = declaredAs('type');
  const returnOf = declaredAs('returns');
  const typeOfField = memoize((holder: NodeId) =>
    guarded<Expression, Value>(undefined, (field) => held(trace(nodes.fileOf(holder), field).value)),
  );

  function held(value: Value): Value {
    const symbol = value?.kind === 'symbol' && value.as === 'declared' ? nodes.symbolOf(value.node) : undefined;
    return value?.kind === 'symbol' && symbol?.type && !symbol.open ? typeOf(value.node) : value;
  }

  /** A module that was replaced by one value stands for that value. */
  function unwrapped(value: Value): Value {
    let current = held(value);
    for (let hops = 0; current?.kind === 'module' && hops < DEEPEST; hops++) {
      const whole = modules.wholeOf(current.file);
      if (!whole) break;
      current = held(whole.value);
    }
    return current;
  }

  function member(given: Value, name: string): Lookup {
    const receiver = held(given);
    if (receiver?.kind === 'module') {
      const lookup = modules.exportOf(receiver.file, name);
      const mayBeElsewhere = lookup.status === 'absent' && receiver.variants?.length;
      const { value, declaration } = lookup;
      return {
        value,
        declaration,
        status: mayBeElsewhere ? 'unknown' : lookup.status,
        receiver: lookup.receiver ?? receiver,
      };
    }
    if (receiver?.kind === 'scope') return { ...scopes.inScope(receiver, name), receiver };
    if (!receiver || receiver.as === 'list') return NOT_KNOWN;
    const hit = hierarchy.findMember(receiver.node, name);
    if (hit) {
      const declaration = 'node' in hit ? hit.node : undefined;
      const value = 'node' in hit ? declared(hit.node) : typeOfField(hit.holder)(hit.field);
      return { value, declaration, status: 'found', receiver };
    }
    const kind = nodes.symbolOf(receiver.node)?.kind;
    const isClosed =
      (kind === 'class' || (kind === 'interface' && receiver.as === 'any')) &&
      !hierarchy.mayInherit(receiver.node, name);
    return { value: undefined, status: isClosed ? 'absent' : 'unknown', receiver };
  }

  function step(value: Value, token: string): Lookup {
    const target = unwrapped(value);
    if (target?.kind !== 'symbol') return NOT_KNOWN;
    const as = (how: SymbolValue['as']): Lookup => found({ kind: 'symbol', node: target.node, as: how });
    switch (token) {
      case Step.call:
        if (target.as !== 'declared') return NOT_KNOWN;
        return nodes.symbolOf(target.node)?.kind === 'class' ? as('exact') : found(returnOf(target.node));
      case Step.instance:
        return target.as === 'list' ? as('list') : as('any');
      case Step.listOf:
        return target.as === 'list' ? NOT_KNOWN : as('list');
      default:
        return token === Step.element && target.as === 'list' ? as('any') : NOT_KNOWN;
    }
  }

  function rootOf(file: SourceFile, [root, index, name = '']: Expression): Lookup {
    if (root === 'symbol') return found(declared(nodeIn(file, index)), nodeIn(file, index));
    if (root === 'unknown') return NOT_KNOWN;
    if (root === 'import') return file.layout.names ? scopes.imported(file, index) : found(modulesOf(file)[index]);
    if (root === 'module') return found({ kind: 'module', file });
    if (file.layout.names) return scopes.freeName(file, index, name, root === 'type');
    // Only a declaration made to be global is sure to be the one that a free name means.
    const [sure, another] = (globals().get(name) ?? []).filter((node) => nodes.symbolOf(node)?.public);
    const isOnlyOne = sure !== undefined && another === undefined && !file.layout.providesName?.(file.path, name);
    return isOnlyOne ? found(declared(sure), sure) : NOT_KNOWN;
  }

  function trace(file: SourceFile, expression: Expression): Lookup {
    if (depth >= DEEPEST) return NOT_KNOWN;
    depth++;
    let lookup = rootOf(file, expression);
    for (let index = startsAtFreeName(expression) ? 3 : 2; index < expression.length; index++) {
      const token = expression[index] as string;
      lookup = !lookup.value ? NOT_KNOWN : isStep(token) ? step(lookup.value, token) : member(lookup.value, token);
    }
    depth--;
    return lookup;
  }

  return {
    ...modules,
    ...hierarchy,
    ...scopes,
    trace,
    member,
    held: unwrapped,
    globalsNamed: (name) => globals().get(name) ?? [],
  };
}
