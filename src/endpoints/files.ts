import data from '../../rules/conventions/endpoints.yml';
import { ANY_METHOD } from '../facts/endpoints.js';
import type { Graph, SourceFile } from '../graph/types.js';
import { firstOf, groupBy, once } from '../support/collections.js';
import { relativeTo } from '../support/paths.js';
import { withMembers } from './handlers.js';
import { joinPaths } from './paths.js';
import type { Endpoint } from './types.js';

interface Convention {
  is: 'route' | 'command';
  /** The framework whose entry point the file must be. */
  loadedBy?: string;
  /** Its first group is the name. */
  path: string;
  /** The name of the handler, or `verbs` for one named after each method. */
  exports: string;
}

const VERBS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];
/** Folders such as `(shop)` and `@modal` are no part of a URL. */
const SILENT_FOLDER = /(?<=^|\/)(\([^/]*\)|@[^/]*)\//g;

/** The endpoints that a framework finds by where a file lies. */
export function endpointsByPlace(graph: Graph, isTest: (file: SourceFile) => boolean): Endpoint[] {
  const loaded = groupBy(graph.entryPoints, ({ reason }) => reason.split(' ', 1)[0]);
  return (data as { files: Convention[] }).files.flatMap((convention) => {
    const pattern = new RegExp(convention.path);
    const paths = new Set(loaded.get(convention.loadedBy)?.map(({ path }) => path));
    if (convention.loadedBy && paths.size === 0) return [];
    return graph.files
      .filter(({ path }) => !convention.loadedBy || paths.has(path))
      .flatMap((file) => {
        const place = pattern.exec(relativeTo(file.project, file.path))?.[1];
        return place === undefined || isTest(file) ? [] : endpointsIn(graph, file, convention, place);
      });
  });
}

/** The prefix that a router has by its folder, where its project loads routers so. `_id` stands for `:id`. */
export function folderPrefixes(graph: Graph): (file: SourceFile) => string | undefined {
  const { autoloaders } = data as { autoloaders: { package: string; path: string }[] };
  const inUse = once(() =>
    groupBy(
      autoloaders.flatMap(({ package: name, path }) =>
        graph.files
          .filter(({ facts }) => facts.endpoints && facts.imports.some(({ specifier }) => specifier === name))
          .map(({ project }) => ({ project, pattern: new RegExp(path) })),
      ),
      ({ project }) => project,
    ),
  );
  return ({ project, path }) =>
    firstOf(inUse().get(project) ?? [], ({ pattern }) => pattern.exec(relativeTo(project, path))?.[1])?.replace(
      /(?<=^|\/)_/g,
      ':',
    );
}

function endpointsIn(graph: Graph, file: SourceFile, { is: kind, exports }: Convention, place: string): Endpoint[] {
  const url = joinPaths(place.replace(SILENT_FOLDER, '').replace(/\/$/, '')) || '/';
  return (exports === 'verbs' ? VERBS : [exports]).flatMap((exported) => {
    const node = graph.memberOf(file.node, exported);
    if (node === undefined) return [];
    const symbol = graph.symbolOf(node);
    const name = kind === 'command' ? place : `${exports === 'verbs' ? exported : ANY_METHOD} ${url}`;
    const line = symbol && graph.fileOf(node) === file ? symbol.line : 1;
    return [{ kind, name, path: file.path, line, handlers: symbol ? withMembers(graph, node) : [] }];
  });
}
