import type { Dependency } from '../graph/types.js';
import type { Side } from '../rules/rule.js';
import { groupBy } from '../support/collections.js';
import { folderOf, nameOf } from '../support/paths.js';
import { importsAgainst } from './breaches.js';
import { layersOf, MOST_EXCEPTIONS, type Flow } from './order.js';
import { asPattern, childParts, flowsBetween, folderParts, projectParts, type Parts } from './parts.js';
import type { Proposal } from './types.js';

const MOST_PROJECTS_LOOKED_INTO = 3;
const MOST_INDEPENDENT = 3;

/** The layers and independent parts that the code keeps today. */
export function proposeContracts(side: Side): Proposal[] {
  const { graph } = side;
  const files = graph.files.filter((file) => !side.isTest(file) && !side.isExempt(file));
  const paths = files.map(({ path }) => path);
  const projects = projectParts(files);
  const isWorkspace = [...projects.values()].flat().length * 2 > paths.length;
  const amongProjects = isWorkspace ? structureOf(side, projects, 'packages') : [];
  if (amongProjects.some(({ contract }) => contract.layers)) return amongProjects;

  const areas: [string, string[]][] = isWorkspace ? [...projects] : [['', paths]];
  const largest = areas.sort(([, a], [, b]) => b.length - a.length).slice(0, MOST_PROJECTS_LOOKED_INTO);
  const isConnected = (parts: Parts): boolean => flowsBetween(parts, graph.dependencies()).length > 0;
  return [
    ...amongProjects,
    ...largest.flatMap(([folder, own]) => structureOf(side, folderParts(folder, own, isConnected), 'folders', folder)),
  ];
}

function structureOf(side: Side, found: Parts, noun: 'packages' | 'folders', area = ''): Proposal[] {
  const dependencies = side.graph.dependencies();
  const { parts, tops } = withConsumersJoined(found, flowsBetween(found, dependencies));
  const flows = flowsBetween(parts, dependencies);
  const stacked = layersOf(flows).map((layer) => layer.filter((part) => !tops.includes(part)));
  const layers = [tops, ...stacked].filter(({ length }) => length > 0);
  const layering: Proposal = {
    about: `The ${noun}, top first. None imports from a layer above its own.`,
    contract: {
      name: area === '' ? 'layers' : `${nameOf(area)}-layers`,
      layers: layers.map((layer) => layer.map(asPattern)).map((layer) => (layer.length === 1 ? layer.join() : layer)),
    },
  };

  const families =
    noun === 'folders' ? [...parts].flatMap(([folder, paths]) => familyIn(folder, paths, dependencies)) : [];
  const peers = (flows.length > 0 ? layers : [[...parts.keys()]])
    .map((layer, index) => ({ members: unconnectedAmong(layer, flows), index }))
    .filter(({ members }) => members.length > 1)
    .sort((a, b) => b.members.length - a.members.length)
    .map(({ members, index }): Proposal => ({
      about: `These ${noun} do not import each other.`,
      contract: {
        name: [nameOf(area), flows.length > 0 ? `layer-${index + 1}-stays-apart` : `${noun}-stay-apart`]
          .filter(Boolean)
          .join('-'),
        independent: members.map(asPattern),
      },
    }));
  const apart = [...families, ...peers].flatMap((proposal) => keptBy(side, proposal)).slice(0, MOST_INDEPENDENT);
  return [...(layers.length > 1 ? keptBy(side, layering) : []), ...apart];
}

/** A folder whose parts are all imported by no other folder holds applications or tools. It goes on top, as one part. */
function withConsumersJoined(found: Parts, flows: readonly Flow[]): { parts: Parts; tops: string[] } {
  const parts = new Map(found);
  const tops: string[] = [];
  for (const [folder, members] of groupBy(found.keys(), folderOf)) {
    const isImported = flows.some(({ to }) => members.includes(to));
    const isImporting = flows.some(({ from }) => members.includes(from));
    const holdsOthers = [...found.keys()].some((part) => part.startsWith(`${folder}/`) && !members.includes(part));
    if (folder === '' || members.length < 2 || isImported || !isImporting || holdsOthers) continue;
    parts.set(
      folder,
      members.flatMap((member) => found.get(member) ?? []),
    );
    for (const member of members) parts.delete(member);
    tops.push(folder);
  }
  return { parts, tops };
}

function unconnectedAmong(layer: readonly string[], flows: readonly Flow[]): string[] {
  const within = flows.filter(({ from, to }) => layer.includes(from) && layer.includes(to));
  return layer.filter((part) => !within.some(({ to }) => to === part));
}

/** A folder that is made of folders which hardly import each other: features, plugins, adapters. */
function familyIn(folder: string, paths: readonly string[], dependencies: readonly Dependency[]): Proposal[] {
  const members = childParts(folder, paths);
  const inMembers = [...members.values()].flat().length;
  const connected = new Set(flowsBetween(members, dependencies).map(({ from }) => from));
  if (members.size < 2 || inMembers * 2 <= paths.length || connected.size * 3 > members.size) return [];
  // The glob would make a part of each loose file too.
  const independent = inMembers === paths.length ? asPattern(`${folder}/*`) : [...members.keys()].map(asPattern);
  return [
    {
      about: 'These folders do not import each other.',
      contract: { name: `${nameOf(folder)}-stay-apart`, independent },
    },
  ];
}

/** Excepts the few files that go against a proposal, so that even `--all` passes it. With more, it is dropped. */
function keptBy(side: Side, proposal: Proposal): Proposal[] {
  const importers = [...new Set(importsAgainst(proposal.contract, side).map(({ path }) => asPattern(path)))];
  if (importers.length > MOST_EXCEPTIONS) return [];
  return [importers.length === 0 ? proposal : { ...proposal, contract: { ...proposal.contract, except: importers } }];
}
