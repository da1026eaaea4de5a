// Names such as `Shop.Orders`. The global namespace is ''.

export function joinDotted(outer: string, name: string): string {
  return outer === '' ? name : `${outer}.${name}`;
}

export function lastOf(dotted: string): string {
  return dotted.slice(dotted.lastIndexOf('.') + 1);
}

export function outerOf(dotted: string): string {
  return dotted.slice(0, Math.max(0, dotted.lastIndexOf('.')));
}

/** The namespace and those around it, nearest first, ending with the global one. */
export function outwardFrom(namespace: string): string[] {
  return namespace === '' ? [''] : [namespace, ...outwardFrom(outerOf(namespace))];
}

export function isWithin(namespace: string, outer: string): boolean {
  return outer === '' || namespace === outer || namespace.startsWith(`${outer}.`);
}
