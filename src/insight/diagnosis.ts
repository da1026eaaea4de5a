import type { Contract, RuleOptions } from '../config/types.js';
import { TOP_LEVEL } from '../facts/types.js';
import { nodeIn } from '../graph/nodes.js';
import type { Graph } from '../graph/types.js';
import type { Side } from '../rules/rule.js';
import type { Snapshot } from '../snapshot/types.js';
import { groupBy, uniqueBy } from '../support/collections.js';
import { extensionOf } from '../support/paths.js';
import { compareText } from '../support/text.js';
import { explainUnresolved, type FindIgnored, type Unresolved } from './causes.js';
import { namedBy, spell, type Named } from './names.js';

/** What Gate sees in one snapshot. */
export interface Diagnosis {
  rules: Record<string, RuleOptions>;
  boundaries: { name: string; kind: string; severity: unknown }[];
  patterns: Record<'ignore' | 'entry' | 'tests', string[]>;
  languages: { name: string; files: number; tests: number; ignored: number }[];
  /** Files of no language that Gate reads. */
  otherFiles: { extension: string; files: number }[];
  entryPoints: (Named & { source: string })[];
  withoutEntryPoints: string[];
  unresolvedImports: Unresolved[];
  /** Imports that pass for packages, although no manifest names them. Each may be an alias that Gate does not know. */
  undeclaredPackages: { name: string; path: string; line: number }[];
  skipped: { path: string; line: number; reason: string }[];
}

export interface CacheState {
  path: string;
  bytes: number;
}

export async function diagnose(side: Side, snapshot: Snapshot, findIgnored: FindIgnored): Promise<Diagnosis> {
  const { graph, config } = side;
  const others = [...snapshot.entries].flatMap(([path, { kind }]) =>
    kind === 'file' && !graph.fileAt(path) && extensionOf(path) !== '' ? path : [],
  );
  const unread = graph.files.flatMap(({ path, facts: { problem } }) =>
    problem?.fatal ? { path, line: problem.line, reason: problem.reason } : [],
  );
  return {
    rules: config.rules,
    boundaries: config.boundaries.map((contract) => ({
      name: contract.name,
      kind: kindOf(contract),
      severity:
        config.rules.boundary?.severity === 'off' ? 'off' : (contract.severity ?? config.rules.boundary?.severity),
    })),
    patterns: { ignore: config.ignore, entry: config.entry, tests: config.tests },
    languages: [...groupBy(graph.files, ({ layout }) => layout.language)].map(([name, files]) => ({
      name,
      files: files.length,
      tests: files.filter(side.isTest).length,
      ignored: files.filter(({ path }) => side.isIgnored(path)).length,
    })),
    otherFiles: [...groupBy(others, extensionOf)]
      .map(([extension, paths]) => ({ extension, files: paths.length }))
      .sort((a, b) => b.files - a.files || compareText(a.extension, b.extension)),
    entryPoints: entryPointsOf(side),
    withoutEntryPoints: [...side.liveness().roots.withoutEntries].map((folder) => folder || '.').sort(compareText),
    unresolvedImports: await explainUnresolved(graph, findIgnored),
    undeclaredPackages: undeclaredPackagesOf(graph),
    skipped: [...unread, ...graph.problems],
  };
}

function kindOf(contract: Contract): string {
  return (['layers', 'independent', 'protect', 'forbid'] as const).find((key) => contract[key]) ?? 'only';
}

/** The project's own come first: those of tools and samples say less. */
export function entryPointsOf({ graph, entries, isTest }: Side): Diagnosis['entryPoints'] {
  const listed = entries.map(({ file, symbol }) => ({
    ...namedBy(graph, symbol ?? file.node),
    source: '`entry` in the rules file',
  }));
  const found = graph.entryPoints
    .flatMap(({ path, symbol = TOP_LEVEL, reason, kind }) => {
      const file = graph.fileAt(path);
      if (!file || (kind === 'tool' && isTest(file))) return [];
      return {
        ...namedBy(graph, nodeIn(file, symbol)),
        reason,
        rank: file.sample ? 3 : ['library', 'program', 'tool'].indexOf(kind),
      };
    })
    .sort((a, b) => a.rank - b.rank || compareText(a.path, b.path));
  return uniqueBy([...listed, ...found.map(({ path, symbol, reason }) => ({ path, symbol, source: reason }))], spell);
}

function undeclaredPackagesOf({ files }: Graph): Diagnosis['undeclaredPackages'] {
  const imports = files.flatMap(({ path, facts, resolutions, sample }) =>
    facts.imports.flatMap(({ line, weak }, index) => {
      const resolution = resolutions[index];
      const isUndeclared = resolution?.kind === 'package' && resolution.declared === false;
      return isUndeclared && !weak && !sample ? { name: resolution.name, path, line } : [];
    }),
  );
  return uniqueBy(imports, ({ name }) => name).sort((a, b) => compareText(a.name, b.name));
}
