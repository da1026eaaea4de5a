import type * as Ast from '@oxc-project/types';
import { Digest } from '../../../support/hash.js';
import { markOf, Meter, type Junction } from '../../shared/meter.js';
import { keyName, textOf } from './syntax.js';

const END = 2;
const NAME = markOf('Identifier');
const LITERAL = markOf('Literal');
const MEMBER = markOf('MemberExpression');
const CALL = markOf('CallExpression');

/** One traversal that digests syntax trees, blind to all that a formatter may change, and measures their functions. */
export class Reading {
  readonly digest = new Digest();
  meter = new Meter();

  add(value: unknown): void {
    if (typeof value === 'string') this.digest.addText(value);
    else if (typeof value === 'number') this.digest.addText(String(value));
    else if (typeof value !== 'object' || value === null) this.digest.addNumber(value ? 1 : 0);
    else if (!Array.isArray(value)) this.addNode(value as Ast.Node);
    else {
      for (const item of value) this.add(item);
      this.mark(END);
    }
  }

  /** Functions in a signature, such as defaults and the arguments of decorators, are not measured. */
  addSignature(parts: unknown): void {
    this.add(parts);
    this.meter = new Meter();
  }

  addFunctionBody(body: unknown): void {
    this.meter.enterFunction();
    this.add(body);
    this.meter.leaveFunction(true);
  }

  private mark(mark: number): void {
    this.digest.addNumber(mark);
    this.meter.addMark(mark);
  }

  private open(kind: number): void {
    this.digest.addNumber(kind);
    this.meter.addNode(kind);
  }

  /** The commonest nodes are read field by field, which is quicker than `addFields`. */
  private addNode(node: Ast.Node): void {
    switch (node.type) {
      case 'Identifier':
        this.open(NAME);
        this.digest.addText(node.name).addNumber(node.optional ? 1 : 0);
        if (node.decorators?.length) this.addUnshaped(node.decorators);
        if (node.typeAnnotation) this.addUnshaped(node.typeAnnotation);
        return;
      case 'MemberExpression':
        this.open(MEMBER + Number(node.computed) + 2 * Number(node.optional));
        this.addNode(node.object);
        return this.addNode(node.property);
      case 'CallExpression':
        this.open(CALL + Number(node.optional));
        this.addNode(node.callee);
        if (node.typeArguments) this.addUnshaped(node.typeArguments);
        return this.add(node.arguments);
      case 'Literal':
        this.open(LITERAL);
        this.digest.addText(typeof node.value);
        return this.addUnshaped('regex' in node ? node.regex : 'bigint' in node ? node.bigint : node.value);
      case 'EmptyStatement':
        return;
      case 'JSXText':
        return this.addWithoutSpace(node.value);
      case 'JSXExpressionContainer':
        if (node.expression.type === 'JSXEmptyExpression' || textOf(node.expression)?.trim() === '') return;
        break;
      case 'TSUnionType':
      case 'TSIntersectionType':
        if (node.types.length === 1) return this.add(node.types[0]);
        break;
      case 'IfStatement':
        return this.addIf(node, 'branch');
    }
    this.addFields(node, countConstruct(node, this.meter));
  }

  private addFields(node: Ast.Node, inner: Inner): void {
    // The value of a template's text, or of a regular expression, has no type.
    this.open(markOf(node.type ?? ''));
    const fields = node as unknown as Record<string, unknown>;
    for (const key in fields) {
      if (key === 'type' || key === 'start' || key === 'end' || key === 'raw' || key === 'shorthand') continue;
      const value = fields[key];
      if (key === 'key' && !fields.computed) this.add(keyName(value as Ast.Node) ?? value);
      else if (key === 'operator') this.mark(markOf(value as string));
      else if (inner === undefined) this.add(value);
      else this.addField(key, value, inner);
    }
  }

  private addField(key: string, value: unknown, inner: Inner): void {
    if (inner === 'function' && key === 'body') this.addFunctionBody(value);
    else if (inner === 'nested' && NESTED_FIELDS.has(key)) this.addNested(value);
    else this.add(value);
  }

  private addIf({ type, test, consequent, alternate }: Ast.IfStatement, construct: 'branch' | 'elseIf'): void {
    this.open(markOf(type));
    this.meter.count(construct);
    this.addNode(test);
    this.addNested(consequent);
    if (alternate?.type === 'IfStatement') this.addIf(alternate, 'elseIf');
    else if (alternate) {
      this.meter.count('else');
      this.addNested(alternate);
    }
    this.mark(END);
  }

  private addNested(value: unknown): void {
    this.meter.nesting++;
    this.add(value);
    this.meter.nesting--;
  }

  private addUnshaped(value: unknown): void {
    this.meter.blindness++;
    this.add(value);
    this.meter.blindness--;
  }

  private addWithoutSpace(text: string): void {
    for (const character of text.replace(/\s+/g, '')) this.digest.addNumber(character.codePointAt(0) ?? 0);
  }
}

/** What the body of a node is to the code around it. */
type Inner = 'nested' | 'function' | undefined;

const NESTED_FIELDS = new Set(['body', 'cases', 'consequent', 'alternate']);

function countConstruct(node: Ast.Node, meter: Meter): Inner {
  switch (node.type) {
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'CatchClause':
    case 'ConditionalExpression':
      meter.count('branch');
      return 'nested';
    case 'SwitchStatement':
      meter.count('switch');
      return 'nested';
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return 'function';
    case 'SwitchCase':
      if (node.test) meter.count('case');
      break;
    case 'BreakStatement':
    case 'ContinueStatement':
      if (node.label) meter.count('jump');
      break;
    case 'LogicalExpression':
      meter.countJunction<Ast.Node>(node, junctionOf);
      break;
    case 'BinaryExpression':
      meter.countOperation();
  }
  return undefined;
}

function junctionOf(node: Ast.Node): Junction<Ast.Node> | undefined {
  return node.type === 'LogicalExpression' && node.operator !== '??' ? node : undefined;
}
