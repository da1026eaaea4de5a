import type { Snapshot } from '../../../snapshot/types.js';
import { groupBy, itemAt } from '../../../support/collections.js';
import { extensionOf, nameOf } from '../../../support/paths.js';
import { wordsIn } from '../../../support/text.js';
import type { EntryPoint } from '../../language.js';
import { CONVENTIONS } from '../conventions.js';
import type { Catalogue } from './catalogue.js';
import { entryAt } from './entries.js';

/** Markup leaves these off the names of the classes that it uses. */
const SUFFIXES = ['', 'Attribute', 'Extension'];

/** Razor and XAML are not parsed. A type that one names is live, with those of its members that it names too. */
export async function usedByMarkup(snapshot: Snapshot, catalogue: Catalogue): Promise<EntryPoint[]> {
  const { types, sources, detailsAt, membersOf, partsOf, canSee } = catalogue;
  const typesNamed = groupBy(types, ({ symbol }) => symbol.name);
  const extensionsNamed = groupBy(
    [...sources].flatMap(([path, { symbols }]) =>
      detailsAt(path).extensions.map(({ index }) => ({ path, index, name: itemAt(symbols, index).name })),
    ),
    ({ name }) => name,
  );
  const pages = [...snapshot.entries.keys()].filter((path) => CONVENTIONS.markup.includes(extensionOf(path)));
  const texts = await Promise.all(pages.map((path) => snapshot.text(path)));
  return pages.flatMap((page, index) => {
    const words = new Set(wordsIn(`${nameOf(page)} ${texts[index] ?? ''}`));
    const named = [...words].flatMap((word) => SUFFIXES.flatMap((suffix) => typesNamed.get(word + suffix) ?? []));
    const members = named
      .flatMap(partsOf)
      .flatMap(membersOf)
      .filter(({ symbol }) => words.has(symbol.name));
    const extensions = [...words].flatMap((word) => extensionsNamed.get(word) ?? []);
    return [...named, ...members, ...extensions]
      .filter(({ path }) => canSee(page, path))
      .map((symbol) => entryAt(symbol, `${page} names it`));
  });
}
