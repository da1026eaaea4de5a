import type { Syntax } from '../../shared/syntax.js';
import { descendants, opensScope } from './syntax.js';

/** One place where a scope gives a name a value. */
export interface Binding {
  /** The identifier. */
  at: Syntax;
  /** A definition, an assignment, a leaf of an import, or whatever else binds it. */
  node: Syntax;
  /** `outer`: `global` or `nonlocal`. */
  kind: 'definition' | 'assignment' | 'import' | 'outer' | 'other';
}

const GROUPS = /^(pattern_list|tuple_pattern|list_pattern|tuple|list|parenthesized_expression|as_pattern_target)$/;

/** The identifiers that a target such as `a, (b, *c)` binds. */
export function targetsIn(node: Syntax | undefined): Syntax[] {
  if (node?.type === 'identifier') return [node];
  return node && (GROUPS.test(node.type) || node.type.includes('splat')) ? node.children.flatMap(targetsIn) : [];
}

/** The nodes of a module, class or function, without those of the scopes inside it. */
export function nodesOfScope(body: Syntax | undefined): Syntax[] {
  return body ? descendants(body, opensScope) : [];
}

export function bindingsOf(node: Syntax): Binding[] {
  const bind = (kind: Binding['kind'], names: Syntax[]): Binding[] => names.map((at) => ({ at, node, kind }));
  switch (node.type) {
    case 'function_definition':
    case 'class_definition':
      return bind('definition', node.fields('name'));
    case 'assignment':
    case 'augmented_assignment':
      return bind('assignment', targetsIn(node.field('left')));
    case 'type_alias_statement':
      return bind('assignment', leadingNames(node.field('left')));
    case 'import_statement':
    case 'import_from_statement':
      return node.fields('name').flatMap((leaf) => {
        const at = leaf.field('alias') ?? leaf.children[0];
        return at ? [{ at, node: leaf, kind: 'import' }] : [];
      });
    case 'global_statement':
    case 'nonlocal_statement':
      return bind('outer', node.children);
    case 'for_statement':
      return bind('other', targetsIn(node.field('left')));
    case 'named_expression':
      return bind('other', node.fields('name'));
    case 'as_pattern':
      return bind('other', targetsIn(node.children.at(-1)));
    case 'splat_pattern':
      return bind('other', node.children);
    case 'dotted_name':
      return isCapture(node) ? bind('other', node.children) : [];
    default:
      return [];
  }
}

/** `T` of `T`, `T: int`, `*T` and `T[U]`, as a list of one or none. */
export function leadingNames(node: Syntax | undefined): Syntax[] {
  return node?.type === 'identifier' ? [node] : node ? leadingNames(node.children[0]) : [];
}

/** In a `case`, a plain name takes a value, while a dotted one or a class is looked up. */
export function isCapture({ children, parent }: Syntax): boolean {
  return children.length === 1 && /^(case|keyword|union)_pattern$/.test(parent?.type ?? '');
}
