const TYPE_PARAMETERS =
  /^[ \t]*(?:async[ \t]+)?(?:def|class|type)[ \t]+\w+\[(?:[^[\]]|\[(?:[^[\]]|\[[^[\]]*\])*\])*\]/gm;

/** The grammar knows no default of a type parameter, so `[T = int]` is read as a bound, `[T : int]`. */
export function prepare(text: string): string {
  return text.replace(TYPE_PARAMETERS, (head) =>
    head.replace(/=(\s*\*)?/g, (sign) => sign.replace('=', ':').replace('*', ' ')),
  );
}
