import type { Snapshot } from '../../../snapshot/types.js';
import { groupBy } from '../../../support/collections.js';
import { nameOf } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { SymbolRef } from '../../names.js';
import { CONVENTIONS } from '../conventions.js';
import { isCapitalised } from '../spelling.js';
import type { Catalog } from './catalog.js';
import type { JavaFile } from './files.js';
import { captured, readEach } from './texts.js';

export interface ListedClass {
  type: SymbolRef;
  /** The file that names it. */
  list: string;
}

/** The classes that service files, XML and other configuration name. */
export async function findListedClasses(
  snapshot: Snapshot,
  files: readonly JavaFile[],
  catalog: Catalog,
): Promise<ListedClass[]> {
  const isList = anyGlobMatcher(CONVENTIONS.classLists);
  const isAndroidManifest = anyGlobMatcher(CONVENTIONS.androidManifests);
  const byFileName = groupBy(files, ({ module, path }) => `${module.folder} ${nameOf(path)}`);
  const fullNames = (list: JavaFile, ending: string): string[] =>
    (byFileName.get(`${list.module.folder} ${ending.replace(/^.*\.|\$.*/g, '')}.java`) ?? []).map(
      ({ details }) => `${details.package}.${ending.replace(/^.*\./, '')}`,
    );
  const found = await readEach(
    snapshot,
    (path) => isList(path) && !catalog.fileAt(path).isTest,
    (whole, path) => {
      const list = catalog.fileAt(path);
      const text = whole.replace(/<!--[^]*?-->|^[ \t]*#.*/gm, '');
      const endings = isAndroidManifest(path) ? captured(text, /:name\s*=\s*"(\.[\w.$]+|[\w$]+)"/g) : [];
      const dotted = (text.match(/[\p{L}\p{N}_$.]+/gu) ?? []).filter((word) => word.includes('.'));
      const names = new Set([...dotted, ...endings.flatMap((ending) => fullNames(list, ending))]);
      return [...names].flatMap((name) => classNamed(name, list, catalog) ?? []);
    },
  );
  return [...found].flatMap(([list, types]) => types.map((type) => ({ type, list })));
}

function classNamed(binaryName: string, list: JavaFile, catalog: Catalog): SymbolRef | undefined {
  const name = binaryName.replaceAll('$', '.');
  if (!name.split('.').some(isCapitalised)) return undefined;
  return catalog.typeNamed(list, name) ?? catalog.outerType(list, name)?.type;
}
