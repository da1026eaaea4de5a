export const LANGUAGE_NAME = 'python';
export const STUB_DIALECT = 'python-stub';

export function dialectOf(path: string): string | undefined {
  if (path.endsWith('.pyi')) return STUB_DIALECT;
  return /\.pyw?$/.test(path) ? LANGUAGE_NAME : undefined;
}
