/**
 * How a function or constructor may be called. A symbol has one for each overload. Those of a class count beside those
 * of its constructor, and a class with neither is called like its base.
 */
export interface Signature {
  /** Without the receiver. */
  parameters: Parameter[];
  /** As the code spells it, without layout. Absent where none is declared. */
  returns?: string;
  /** A call through its type, and not a value of it, passes the receiver first: `Cart.total(cart)`. */
  hasReceiver?: boolean;
  /** It takes any arguments, whatever its parameters say. */
  takesAnything?: boolean;
  /** A method that hides whatever its type inherits under its name. By default it overloads that. */
  hides?: boolean;
  /** Where a type and its values have members apart: whether it is the type's. It hides nothing of the other kind. */
  static?: boolean;
  /** Code may assign something else in its place. */
  replaceable?: boolean;
  /** Users of its type cannot get at this overload, though they may at another. */
  private?: boolean;
  /** It has no body, so whoever implements its type must supply one. */
  abstract?: boolean;
}

export interface Parameter {
  name: string;
  /** As the code spells it, without layout. Absent where none is declared. */
  type?: string;
  optional?: boolean;
  /** It takes all further arguments that are passed its way. */
  rest?: boolean;
  /** How it can be passed. By default by position alone. */
  by?: 'name' | 'either';
}

/** One call: its line, how many arguments it passes by position, and the names of the others. */
export type Call = [line: number, positional: number, ...named: string[]];
