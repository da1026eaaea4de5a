import data from '../../../../rules/conventions/go.yml';
import type { CommonConventions } from '../../shared/conventions.js';

export const CONVENTIONS = data as CommonConventions &
  Record<'examples' | 'toolTags' | 'reflective' | 'standardRoots' | 'builtIns', string[]> &
  Record<'systems' | 'architectures' | 'compilers', string[]> & {
    interfaces: Record<string, string>;
    impliedTags: Record<string, string[]>;
  };

export const STANDARD_INTERFACES: readonly Record<'required' | 'optional', string[]>[] = Object.values(
  CONVENTIONS.interfaces,
).map((methods) => {
  const [required = [], optional = []] = methods.split(' | ').map((names) => names.split(' '));
  return { required, optional };
});
