import type { Graph, SourceFile } from '../graph/types.js';
import type { Endpoints } from './types.js';

export function findEndpoints(graph: Graph, isTest: (file: SourceFile) => boolean): Endpoints {
  void [graph, isTest];
  return { all: [], requests: [] };
}
