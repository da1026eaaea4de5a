import type { Snapshot } from '../../../snapshot/types.js';
import { groupBy, uniqueBy } from '../../../support/collections.js';
import { nameOf } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { SymbolRef } from '../../names.js';
import { CONVENTIONS } from '../conventions.js';
import { isCapitalised } from '../spelling.js';
import type { Catalog } from './catalog.js';
import type { JavaFile } from './files.js';
import type { Inheritance } from './inheritance.js';
import { captured, readEach } from './texts.js';

export interface ListedClass {
  /** The class, or a method of it. */
  symbol: SymbolRef;
  /** The file that names it. */
  list: string;
  /** It is a method that the list has a platform call. */
  isHandler: boolean;
}

const NAME = /[\p{L}\p{N}_$.]+(?:::[\p{L}\p{N}_$]+)?/gu;

/** The classes that service files, XML, deployment templates and scripts name. */
export async function findListedClasses(
  snapshot: Snapshot,
  files: readonly JavaFile[],
  catalog: Catalog,
  { declarationIn }: Inheritance,
): Promise<ListedClass[]> {
  const isList = anyGlobMatcher(CONVENTIONS.classLists);
  const isLauncher = anyGlobMatcher(CONVENTIONS.launchers);
  const oneOfEachModule = uniqueBy(
    files.filter(({ isTest }) => !isTest),
    ({ module }) => module,
  );
  const isAndroidManifest = anyGlobMatcher(CONVENTIONS.androidManifests);
  const byFileName = groupBy(files, ({ module, path }) => `${module.folder} ${nameOf(path)}`);
  const fullNames = (list: JavaFile, ending: string): string[] =>
    (byFileName.get(`${list.module.folder} ${ending.replace(/^.*\.|\$.*/g, '')}.java`) ?? []).map(
      ({ details }) => `${details.package}.${ending.replace(/^.*\./, '')}`,
    );
  const typesNamed = (name: string, list: JavaFile): SymbolRef[] => {
    const near = classNamed(name, list, catalog);
    if (near) return [near];
    return isLauncher(list.path) ? oneOfEachModule.flatMap((from) => classNamed(name, from, catalog) ?? []) : [];
  };
  const listedAs = (word: string, list: JavaFile): ListedClass[] => {
    const [name = '', methodName] = word.split('::');
    if (!catalog.startsPackage(name.replace(/\..*/, '')) && name.includes('.')) return [];
    return typesNamed(name, list).flatMap((type) => {
      const method = methodName === undefined ? undefined : declarationIn(type, methodName);
      const symbols = method ? [type, method] : [type];
      return symbols.map((symbol) => ({ symbol, list: list.path, isHandler: symbol === method }));
    });
  };
  const found = await readEach(
    snapshot,
    (path) => (isList(path) || isLauncher(path)) && !catalog.fileAt(path).isTest,
    (whole, path) => {
      const list = catalog.fileAt(path);
      const text = whole.replace(/<!--[^]*?(?:-->|(?![^]))|^[ \t]*#.*/gm, '');
      const endings = isAndroidManifest(path) ? captured(text, /:name\s*=\s*"(\.[\w.$]+|[\w$]+)"/g) : [];
      const qualified = (text.match(NAME) ?? []).filter((word) => /[.:]/.test(word));
      const words = new Set([...qualified, ...endings.flatMap((ending) => fullNames(list, ending))]);
      return [...words].flatMap((word) => listedAs(word, list));
    },
  );
  return [...found.values()].flat();
}

function classNamed(binaryName: string, list: JavaFile, catalog: Catalog): SymbolRef | undefined {
  const name = binaryName.replaceAll('$', '.');
  if (!name.split('.').some(isCapitalised)) return undefined;
  return catalog.typeNamed(list, name) ?? catalog.outerType(list, name)?.type;
}
