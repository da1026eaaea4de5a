import { pairGraphs, type FileChanges } from '../change/pairing.js';
import { PACKAGE_PREFIX } from '../config/types.js';
import { runRules } from '../engine/run.js';
import { emptyFacts, TOP_LEVEL } from '../facts/types.js';
import { dependenciesOn, withDependencies } from '../graph/dependencies.js';
import type { Graph, SourceFile } from '../graph/types.js';
import { languageOf } from '../languages/index.js';
import type { Found } from '../languages/names.js';
import { boundary } from '../rules/boundary.js';
import { cycle } from '../rules/cycle.js';
import { tangleSearchOf } from '../rules/parts/tangles.js';
import type { Comparison, Place, RuleDraft, Side } from '../rules/rule.js';
import { GateError } from '../support/errors.js';
import { folderOf } from '../support/paths.js';

export interface Trial {
  /** What `boundary` and `cycle` would find, with the import at `TRIAL_LINE`. */
  objections: RuleDraft[];
  /** Where the file has that import already. */
  line: number | undefined;
}

/** No real import stands there. */
export const TRIAL_LINE = 0;

const NO_CHANGES: FileChanges = { moves: new Map(), edited: new Set(), nowIgnored: new Set(), respelled: new Map() };

/** Adds one import to the graph and runs the real rules. Either file may be one that is yet to be written. */
export function tryImport(side: Side, from: string, to: string, typeOnly: boolean): Trial {
  const { graph } = side;
  const importer = graph.fileAt(from) ?? plannedFile(graph, from);
  const found = to.startsWith(PACKAGE_PREFIX) ? packageFor(importer, to) : targetAt(graph, to);
  const added = dependenciesOn(found, importer, { line: TRIAL_LINE, specifier: to, typeOnly, erased: typeOnly });
  const tried: Graph = {
    ...withDependencies(graph, added, 'first'),
    files: graph.fileAt(from) ? graph.files : [...graph.files, importer],
    fileAt: (path) => (path === from ? importer : graph.fileAt(path)),
  };
  const alone: Comparison = {
    after: { ...side, graph: tried, tangles: tangleSearchOf({ graph: tried, isTest: side.isTest }) },
    before: undefined,
    changes: [],
    withExisting: false,
    records: {},
    mentions: new Map(),
  };
  const before = { ...side, pairing: pairGraphs(graph, graph, NO_CHANGES) };
  const isTrial = ({ path, line }: Place): boolean => path === from && line === TRIAL_LINE;
  const isSame = ({ target }: { target: string }): boolean => target === added[0]?.target;
  return {
    objections: [
      // Without a base, so that a breach counts even where it is already made.
      ...runRules([boundary], alone).shown.filter(({ evidence }) => evidence.some(isTrial)),
      ...runRules([cycle], { ...alone, before }).shown.filter(({ isNew }) => isNew),
    ],
    line: graph.dependencies().find((link) => link.from === importer && !link.onTheWay && isSame(link))?.line,
  };
}

function plannedFile(graph: Graph, path: string): SourceFile {
  const language = languageOf(path)?.language.name;
  const kin = graph.files.filter(({ layout }) => layout.language === language);
  const [model] = kin;
  if (!model) throw new GateError(`${path || '.'} is no source file of a language that Gate reads in this repository.`);
  const traits = model.layout.describe(path);
  // A package may be declared in the file, so a new one is taken to join that of its folder.
  const unit = kin.find((file) => !file.test && folderOf(file.path) === folderOf(path))?.unit ?? traits.unit;
  return { ...model, ...traits, unit, path, facts: emptyFacts(), resolutions: [], generated: false };
}

function packageFor({ layout, path }: SourceFile, target: string): Found {
  const name = target.slice(PACKAGE_PREFIX.length);
  const resolution = layout.resolve(path, { specifier: name, line: TRIAL_LINE, from: TOP_LEVEL, names: [] });
  if (resolution.kind === 'file' || resolution.kind === 'package') return resolution;
  const spellings = name.split(/(?=\.|::)/).map((_, index, parts) => parts.slice(0, index + 1).join(''));
  return { kind: 'package', name, spellings };
}

function targetAt(graph: Graph, path: string): Found {
  const isFile = graph.paths.has(path) || languageOf(path) !== undefined;
  const folder = isFile ? folderOf(path) : path;
  const inFolder = graph.files.filter((file) => folderOf(file.path) === folder && !file.test);
  // Where the unit is the folder, as in Go, that is what an import names.
  const [first, ...others] = inFolder.filter(({ unit }) => unit === (folder || '.')).map((file) => file.path);
  if (first !== undefined && (!isFile || languageOf(path)?.language === languageOf(first)?.language)) {
    return { kind: 'file', path: first, variants: others, folder };
  }
  if (isFile) return { kind: 'file', path };
  throw new GateError(`"${path || '.'}" is no file. Name a file with its extension, or a package as pkg:NAME.`);
}
