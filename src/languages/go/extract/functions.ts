import { TOP_LEVEL, UNKNOWN_EXPRESSION, type Owner } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { isExported } from '../details.js';
import { known, type Place } from './place.js';
import { shapeOf, signatureOf, visitSignature } from './signatures.js';

/** `T` of `*T`, `(T)` and `T[K]`, with the type arguments. */
export function namedTypeIn(type: Syntax | undefined): { name: Syntax | undefined; typeArguments: Syntax[] } {
  if (type?.type === 'pointer_type' || type?.type === 'parenthesized_type') return namedTypeIn(type.children[0]);
  const named = type?.type === 'generic_type' ? type.field('type') : type;
  return {
    name: named?.type === 'qualified_type' ? named.field('name') : named,
    typeArguments: type?.field('type_arguments')?.children ?? [],
  };
}

/** A function, a method, or with a `parent` a method that an interface demands. */
export function declareFunction(node: Syntax, file: Place, parent: Owner = TOP_LEVEL): void {
  const { builder, details } = file.walk;
  const at = node.field('name');
  if (!at) return;
  const receiverType = node.field('receiver')?.children[0]?.field('type');
  const receiver = namedTypeIn(receiverType);
  const isMethod = node.type !== 'function_declaration';
  const isInit = !isMethod && at.text === 'init';
  const index =
    at.text === '_'
      ? TOP_LEVEL
      : builder.declare({
          node,
          at,
          name: at.text,
          qualifier: receiver.name?.text,
          kind: isMethod ? 'method' : 'function',
          parent,
          private: !isExported(at.text) || undefined,
          implicit: isInit || parent !== TOP_LEVEL || undefined,
          signature: [receiverType, node.field('type_parameters'), node.field('parameters'), node.field('result')],
          body: [node.field('body')],
        });
  const place = file.inside(index);
  for (const { text } of receiver.typeArguments) place.locals.declare(text, UNKNOWN_EXPRESSION);
  const returns = visitSignature(node, place);
  place.hidden().visit(node.field('body'));
  if (isInit || index === TOP_LEVEL) builder.facts.runsCode = true;
  if (index === TOP_LEVEL) return;
  builder.symbol(index).returns = known(returns);
  builder.sign(index, signatureOf(node));
  if (isMethod) details.shapes[index] = shapeOf(node);
}
