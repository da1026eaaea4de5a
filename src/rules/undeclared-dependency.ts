import type { ImportFact } from '../facts/types.js';
import { isUnread } from '../graph/nodes.js';
import type { SourceFile } from '../graph/types.js';
import type { Undeclared } from '../languages/names.js';
import { groupBy, itemAt, once, uniqueBy } from '../support/collections.js';
import { nameOf } from '../support/paths.js';
import { shippedFiles } from './parts/shipped.js';
import { defineRule, type Before, type Side } from './rule.js';

const MOST_SHOWN = 5;

/** An import by production code that an installation of its project does not provide for. */
interface Lack extends Undeclared {
  file: SourceFile;
  fact: ImportFact;
}

export const undeclaredDependency = defineRule({
  id: 'undeclared-dependency',
  about: 'state',
  docs: {
    summary: 'Production code imports a package that its manifest does not declare, or only for development.',
    details:
      'It covers JavaScript and TypeScript, and Python where the distribution of a module is certain. Tests, scripts, ' +
      'configs and imports that the code is ready to do without raise nothing.',
    fix: 'Declare the package as a dependency that is installed in production, or remove the import.',
  },
  options: {},
  check({ after, before, options }) {
    const earlier = once(() => groupBy(before ? lacksIn(before) : [], ({ name }) => name));
    return [...groupBy(lacksIn(after), ({ manifest, name }) => `${manifest}\0${name}`).values()].flatMap((lacks) => {
      const { name, manifest, isForDevelopment, isUnsure } = itemAt(lacks, 0);
      const known = earlier().get(name) ?? [];
      const fresh = before ? freshAmong(lacks, known, before) : lacks;
      const orphaned = fresh.filter((lack) => before && wasDeclared(lack, before));
      // That a declaration went with the change shows what no table of names does.
      if (isUnsure && orphaned.length === 0) return [];
      const shown = orphaned[0] ?? fresh[0] ?? itemAt(lacks, 0);
      const others = lacks
        .filter((lack) => lack !== shown)
        .map(({ file, fact }) => ({ path: file.path, line: fact.line }));
      const absence = orphaned.length > 0 ? 'no longer declares' : 'does not declare';
      return {
        path: shown.file.path,
        line: shown.fact.line,
        severity: options.severity,
        message: `${shown.file.path} imports ${name}, which ${manifest} ${isForDevelopment ? 'provides only for development' : absence}.`,
        fix: `Declare ${name} in ${manifest} as a dependency for production, or remove the import.`,
        evidence: [
          { path: manifest, line: 1, label: `does not declare ${name} for production` },
          ...others.slice(0, MOST_SHOWN).map((place) => ({ ...place, label: `imports ${name} too` })),
        ],
        identity: [name, nameOf(manifest)],
        isNew: fresh.length > 0,
        onlyWorsens: known.some((lack) => lack.manifest === before?.pairing.pathBefore(manifest)),
        alsoAt: others,
      };
    });
  },
});

/** The first of each file and package. */
function lacksIn(side: Side): Lack[] {
  const shipping = shippedFiles(side);
  return side.graph.files.flatMap((file) => {
    if (!file.resolutions.some((found) => 'undeclared' in found)) return [];
    if (side.isTest(file) || side.isExempt(file) || isUnread(file)) return [];
    const lacks = file.facts.imports.flatMap((fact, index) => {
      const found = itemAt(file.resolutions, index);
      const undeclared = 'undeclared' in found ? found.undeclared : undefined;
      if (!undeclared || !isNeeded(fact, undeclared)) return [];
      if (isTried(file, undeclared)) return [];
      if (undeclared.inTool && !shipping.isShipped(file)) return [];
      return undeclared.isForDevelopment && shipping.isOnlyForTests(file) ? [] : [{ ...undeclared, file, fact }];
    });
    return uniqueBy(lacks, ({ name }) => name);
  });
}

/** A file that is ready to do without a package takes more of it only once it has it. */
function isTried({ facts, resolutions }: SourceFile, { name }: Undeclared): boolean {
  return resolutions.some(
    (found, index) => 'undeclared' in found && found.undeclared?.name === name && facts.imports[index]?.guarded,
  );
}

/** Code that loads a development package late usually does so only in development. */
function isNeeded({ weak, guarded, test, typeOnly, lazy }: ImportFact, undeclared: Undeclared): boolean {
  if (weak || guarded || test || (typeOnly && undeclared.hasTypes)) return false;
  return !undeclared.isForDevelopment || !(typeOnly || lazy);
}

/** An import that only went from one file to another is not fresh. Nor is one that a new manifest brings to light. */
function freshAmong(lacks: readonly Lack[], known: readonly Lack[], before: Before): Lack[] {
  const manifest = before.pairing.pathBefore(itemAt(lacks, 0).manifest);
  if (known.filter((lack) => lack.manifest === manifest).length >= lacks.length) return [];
  const wasRead = manifest !== undefined && !before.graph.problems.some(({ path }) => path === manifest);
  const lacking = new Set(known.map(({ file }) => file));
  return lacks.filter((lack) => {
    const earlier = before.pairing.fileBefore(lack.file);
    if (!earlier) return true;
    if (lacking.has(earlier) || isUnread(earlier)) return false;
    const wasImported = earlier.facts.imports.some(({ specifier }) => specifier === lack.fact.specifier);
    return wasRead || !wasImported || wasDeclared(lack, before);
  });
}

function wasDeclared({ file, fact, manifest }: Lack, { pairing }: Before): boolean {
  const earlier = pairing.fileBefore(file);
  const isSamePlace = earlier?.path === file.path || pairing.edited.has(manifest);
  const found = earlier?.resolutions[earlier.facts.imports.findIndex(({ specifier }) => specifier === fact.specifier)];
  return isSamePlace && found?.kind === 'package' && found.declared === true && !found.undeclared;
}
