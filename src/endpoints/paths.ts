/** Puts one slash before each part. A part that is a regular expression loses its anchors. */
export function joinPaths(...parts: (string | undefined)[]): string {
  return parts.reduce<string>((path, given = '') => {
    const part = given.replace(/^\^|\$$/g, '');
    return part === '' ? path : `${path.replace(/\/$/, '')}/${part.replace(/^\//, '')}`;
  }, '');
}
