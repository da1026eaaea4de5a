import { folderOf, isInside, joinPath, nameOf, relativeTo } from '../../../support/paths.js';
import { STANDARD_MODULES } from '../conventions.js';
import type { Survey } from './survey.js';
import { childOf, stemOf } from './tree.js';

/** The files that a launcher may mean by a path or a dotted name. It may run in any folder, or in a copy of one. */
export function filesMeantBy(spelled: string, launcher: string, { tree, projects, locate }: Survey): string[] {
  const isPath = spelled.endsWith('.py');
  const stem = isPath ? stemOf(spelled) : spelled.replace(/\.(?=\w)/g, '/');
  const filesAt = (stems: readonly string[]): string[] => stems.flatMap((one) => tree.fileOf(one) ?? []);
  const home = folderOf(launcher);
  if (!isPath && !spelled.includes('/')) {
    const location = locate(childOf(home, '__main__.py'), spelled);
    if (location.kind === 'found') return filesAt(location.stems);
    const [top = ''] = spelled.split('.');
    if (STANDARD_MODULES.has(top) || projects.isDeclared(top)) return [];
  }
  const exact = filesAt([home, projects.holding(launcher).folder, ''].map((folder) => joinPath(folder, stem)));
  if (exact.length > 0) return exact;

  const tail = `/${stem.replace(/^[./]+/, '')}`;
  const alike = tree.stemsNamed(nameOf(stem)).filter((other) => {
    const inProject = relativeTo(projects.holding(other).folder, other);
    return `/${other}`.endsWith(tail) || (isPath && tail.endsWith(`/${inProject}`));
  });
  const near = alike.filter((other) => isInside(other, home));
  return filesAt(near.length > 0 ? near : alike);
}
