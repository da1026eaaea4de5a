import type { ImportFact } from '../../facts/types.js';
import { isUndeclared } from '../../graph/dependencies.js';
import { isUnread, lineOf } from '../../graph/nodes.js';
import type { MissingName, NodeId, SourceFile } from '../../graph/types.js';
import type { Resolution } from '../../languages/language.js';
import { firstOf, groupBy, uniqueBy } from '../../support/collections.js';
import type { Before, Place, Side } from '../rule.js';

/** Code that names something which is not there. */
export interface Break extends Place {
  file: SourceFile;
  /** Absent for a file. */
  symbol?: string;
  /** The specifier or name as the code spells it. */
  spelled: string;
  /** Where the base had it. Absent if it never did, or if the code may work without it. */
  was?: Place;
  /** Where it is now, if it moved. */
  now?: string;
  through?: ImportFact;
  /** It is a name that a language's scopes were asked for. */
  isScoped?: boolean;
}

export function findBreaks(after: Side, before: Before | undefined): Break[] {
  const undeclared = (before ? after.graph.files : [])
    .filter(({ resolutions }) => resolutions.some(isUndeclared))
    .flatMap((file) =>
      file.facts.imports.flatMap((fact, index) =>
        isUndeclared(file.resolutions[index]) && !fact.weak ? [{ file, fact }] : [],
      ),
    );
  const missingFiles = [
    ...after.graph.unresolved.map(({ file, fact }) => missingFile(file, fact, after, before)),
    // An import that led into the repository may now pass for a package that nothing declares.
    ...undeclared.map(({ file, fact }) => missingFile(file, fact, after, before)).filter(({ was }) => was),
  ];
  const missingNames = firstUnguardedUses(after, before).flatMap(
    (missing) => missingName(missing, after, before) ?? [],
  );
  // An import is reported once: for the name that it spells if that is known to be gone, else for its file.
  const byName = new Set(
    missingNames.flatMap(({ was, through, file }) => (was ? [`${file.node} ${through?.specifier}`] : [])),
  );
  const byFile = uniqueBy(missingFiles, ({ path, spelled }) => `${path}\0${spelled}`);
  return [...byFile.filter(({ file, spelled }) => !byName.has(`${file.node} ${spelled}`)), ...missingNames];
}

/** A file that tests for a name anywhere is ready for it to be missing. */
function firstUnguardedUses({ graph }: Side, before: Before | undefined): MissingName[] {
  const edited = [...(before?.pairing.edited ?? [])].flatMap((path) => graph.fileAt(path) ?? []);
  const byName = groupBy(
    [...graph.missing, ...edited.flatMap(graph.undeclaredIn)],
    ({ file, holder, name }) => `${file.node} ${holder} ${name}`,
  );
  return [...byName.values()].flatMap((uses) => {
    const isImported = uses.some(({ through, name }) => through?.names.some((spelled) => spelled.name === name));
    return isImported || !uses.some(({ isExpected }) => isExpected)
      ? uses.sort((a, b) => a.line - b.line).slice(0, 1)
      : [];
  });
}

/** What an import led to in the base: from where the file is now, or from where it was if it had the import then. */
function targetBefore(file: SourceFile, fact: ImportFact, before: Before): string | undefined {
  const earlier = before.pairing.fileBefore(file);
  if (earlier?.facts === file.facts) return pathOf(resolutionOf(earlier, fact));
  const hadImport = earlier?.facts.imports.some(({ specifier }) => specifier === fact.specifier);
  const layout = (earlier ?? before.graph.files.find((other) => other.layout.language === file.layout.language))
    ?.layout;
  return pathOf(layout?.resolve(earlier && hadImport ? earlier.path : file.path, fact));
}

function resolutionOf({ facts, resolutions }: SourceFile, fact: ImportFact): Resolution | undefined {
  return resolutions[facts.imports.indexOf(fact)];
}

function pathOf(resolution: Resolution | undefined): string | undefined {
  return resolution?.kind === 'file' ? resolution.path : undefined;
}

function missingFile(file: SourceFile, fact: ImportFact, after: Side, before: Before | undefined): Break {
  const found: Break = { file, path: file.path, line: fact.line, spelled: fact.specifier };
  const target = before && targetBefore(file, fact, before);
  if (!before || target === undefined || fact.guarded || before.pairing.nowIgnored.has(target)) return found;
  const now = before.pairing.reversed().pathBefore(target);
  const isRelative = fact.specifier.startsWith('.');
  // If the target is still there, a setting that Gate does not read may lead to it, unless the importer moved away.
  const importerMoved = isRelative && before.pairing.pathBefore(file.path) !== file.path;
  const isCertain = after.graph.paths.has(target)
    ? importerMoved
    : isRelative || now === undefined || !isGuessed(file, fact, now);
  return isCertain ? { ...found, was: { path: target, line: 1 }, now } : found;
}

/** Whether an alias or a build that Gate does not know may have followed the file to its new place. */
function isGuessed(file: SourceFile, fact: ImportFact, path: string): boolean {
  const resolution = resolutionOf(file, fact);
  if (resolution?.kind === 'unresolved' && resolution.isBuilt) return true;
  return resolution !== undefined && 'guesses' in resolution && resolution.guesses?.includes(path) === true;
}

function missingName(missing: MissingName, after: Side, before: Before | undefined): Break | undefined {
  const { file, line, name, holder, through, undeclared } = missing;
  const holderName = after.graph.nameOf(holder);
  const found: Break = {
    file,
    path: file.path,
    line,
    symbol: holderName ? `${holderName}.${name}` : name,
    spelled: name,
    isScoped: missing.searched !== undefined,
    through,
  };
  const declared = before && declarationBefore(missing, before);
  const earlier = before && declared !== undefined && !wasMissing(missing, before) ? declared : undefined;
  const leadsInside = through && resolutionOf(file, through)?.kind === 'file';
  const isUnsure =
    !before ||
    earlier === undefined ||
    through?.guarded ||
    mayStillBeThere(earlier, after, before) ||
    staysWhereItLed(missing, after, before);
  if (isUnsure) return leadsInside ? found : undefined;
  if (undeclared && file.layout.providesName?.(file.path, name)) return undefined;
  if (missing.searched && !before.graph.symbolOf(earlier)) {
    const { path } = before.graph.fileOf(earlier);
    return { ...found, symbol: undefined, was: { path, line: 1 }, now: before.pairing.reversed().pathBefore(path) };
  }
  const moved = before.graph.symbolOf(earlier) && before.pairing.reversed().nodeBefore(earlier);
  const isElsewhere = typeof moved === 'number' && after.graph.symbolOf(moved)?.name === name;
  return {
    ...found,
    symbol: before.graph.symbolOf(before.graph.holderOf(earlier)) ? before.graph.nameOf(earlier) : name,
    was: { path: before.graph.fileOf(earlier).path, line: lineOf(before.graph, earlier) },
    now: isElsewhere ? after.graph.fileOf(moved).path : undefined,
  };
}

/** Then it comes from where Gate cannot see, and what the base declared under that name is something else. */
function wasMissing({ file, name, holder, undeclared }: MissingName, { graph, pairing }: Before): boolean {
  const [earlier, sameHolder] = [pairing.fileBefore(file), pairing.nodeBefore(holder)];
  const lacked = undeclared && earlier ? graph.undeclaredIn(earlier) : graph.missing;
  return lacked.some((other) => other.name === name && other.file === earlier && other.holder === sameHolder);
}

/** Its file is now generated, or does not parse. */
function mayStillBeThere(earlier: NodeId, after: Side, { graph, pairing }: Before): boolean {
  const file = graph.fileOf(earlier);
  const later = after.graph.fileAt(pairing.reversed().pathBefore(file.path) ?? '');
  return pairing.nowIgnored.has(file.path) || (later !== undefined && isUnread(later));
}

/** An alias or a package now leads elsewhere, perhaps only by Gate's guess at a build, and its old target has the name. */
function staysWhereItLed({ file, name, through }: MissingName, { graph }: Side, before: Before): boolean {
  if (!through || file.layout.names || through.specifier.startsWith('.')) return false;
  const target = graph.fileAt(targetBefore(file, through, before) ?? '');
  const resolution = resolutionOf(file, through);
  const leadsElsewhere = resolution?.kind === 'file' && resolution.path !== target?.path;
  return leadsElsewhere && target !== undefined && graph.memberOf(target.node, name) !== undefined;
}

/** A namespace from outside that the file did not import before may supply what a type around the use has lost. */
function opensNewPackage(file: SourceFile, { pairing }: Before): boolean {
  const had = new Set(pairing.fileBefore(file)?.facts.imports.map(({ specifier }) => specifier));
  return file.facts.imports.some(({ specifier, names }, index) => {
    const resolution = file.resolutions[index];
    return names.length === 0 && !had.has(specifier) && resolution?.kind === 'package' && !resolution.standard;
  });
}

function declarationBefore(
  { file, name, holder, through, undeclared, searched, enclosing = [] }: MissingName,
  before: Before,
): NodeId | undefined {
  const { graph, pairing } = before;
  const sameHolder = pairing.nodeBefore(holder);
  if (undeclared) {
    const topLevel = sameHolder === undefined ? [] : graph.childrenOf(sameHolder);
    return topLevel.find(
      (node) => graph.symbolOf(node)?.name === name && !graph.symbolOf(node)?.public && !graph.symbolOf(node)?.ambient,
    );
  }
  const inScope = firstOf(searched ?? [], (asked) =>
    graph.memberOfScope(file.layout.language, asked.scope, asked.name),
  );
  if (inScope !== undefined || (searched && opensNewPackage(file, before))) return inScope;
  const sameImport =
    through && !file.layout.names ? graph.fileAt(targetBefore(file, through, before) ?? '')?.node : undefined;
  return firstOf(searched ? enclosing.map(pairing.nodeBefore) : [sameImport, sameHolder], (candidate) => {
    if (candidate === undefined || isUnread(graph.fileOf(candidate))) return undefined;
    const declaration = graph.memberOf(candidate, name);
    // A field is no symbol, and may be set in more ways than Gate follows.
    return graph.symbolOf(candidate) && declaration === candidate ? undefined : declaration;
  });
}
