import { TOP_LEVEL, type Expression, type Owner } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { BASIC_TYPE, isExported } from '../details.js';
import { known, listed, type Place } from './place.js';

/** `(*T)(nil)`, `&T{}`, `T{}` and `new(T)`. */
const EMPTY_VALUE = /^(?:\(\*(\w+)\)\(nil\)|&?(\w+)\{\}|new\((\w+)\))$/;

/** Declares the names of one `var` or `const` declaration. `types` are the file's own, by name. */
export function declareValues(declaration: Syntax, file: Place, types: ReadonlyMap<string, Owner>): void {
  const specs = (declaration.child('var_spec_list') ?? declaration).ofType('var_spec', 'const_spec');
  const enumeration: number[] = [];
  let source: Syntax | undefined;
  for (const spec of specs) {
    // A constant without a value repeats the type and value before it.
    if (!source || spec.type === 'var_spec' || spec.field('value')) source = spec;
    const indexes = declareSpec(spec, source, file, types);
    if (spec.type === 'const_spec' && isEnumerated(source, specs.length)) enumeration.push(...indexes);
  }
  if (enumeration.length > 0) file.walk.details.enumerations.push(enumeration);
}

function isEnumerated(spec: Syntax, groupSize: number): boolean {
  const type = spec.field('type');
  const hasOwnType = type?.type === 'type_identifier' && !BASIC_TYPE.test(type.text);
  return groupSize > 1 && (hasOwnType || contains(spec, 'iota'));
}

/** What stands in a function literal does not run with the declaration. */
function contains(node: Syntax, type: string): boolean {
  return node.type === type || (node.type !== 'func_literal' && node.children.some((child) => contains(child, type)));
}

function declareSpec(spec: Syntax, source: Syntax, file: Place, types: ReadonlyMap<string, Owner>): number[] {
  const { builder } = file.walk;
  const type = source.field('type');
  const values = source.field('value')?.children ?? [];
  return listed(spec, 'name').flatMap((at, position) => {
    const value = values[position] ?? values[0];
    const visit = (place: Place): Expression | undefined => {
      const held = place.visit(value);
      return type ? place.valueOfType(type) : values[position] && held;
    };
    if (at.text === '_') {
      const owner = type && assertedType(value, types);
      if (owner === undefined && spec.type === 'var_spec') builder.facts.runsCode = true;
      visit(file.inside(owner ?? TOP_LEVEL).hidden());
      return [];
    }
    const isEager = spec.type === 'var_spec' && value !== undefined && contains(value, 'call_expression');
    if (isEager) builder.facts.runsCode = true;
    const index = builder.declare({
      node: spec,
      at,
      name: at.text,
      kind: 'variable',
      parent: TOP_LEVEL,
      private: !isExported(at.text) || undefined,
      eager: isEager || undefined,
      signature: [spec.type, type],
      body: [value],
    });
    builder.symbol(index).type = known(visit(file.inside(index)));
    return [index];
  });
}

/** `var _ I = (*T)(nil)` says something of `T`, and is no use of it. */
function assertedType(value: Syntax | undefined, types: ReadonlyMap<string, Owner>): Owner | undefined {
  return types.get(
    EMPTY_VALUE.exec(value?.text ?? '')
      ?.slice(1)
      .join('') ?? '',
  );
}
