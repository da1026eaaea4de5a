import type { NodeId } from '../graph/types.js';

/** A way into a program from outside. */
export interface Endpoint {
  kind: 'route' | 'command' | 'job';
  /** `GET /users/:id`, with the prefixes of its routers; or what the command or job is called. `…` is no literal. */
  name: string;
  /** Where it is declared. */
  path: string;
  line: number;
  /** The symbols that it runs first. */
  handlers: readonly NodeId[];
}

/** A call with a literal URL that matches a route. The link is inferred. */
export interface Request {
  from: NodeId;
  line: number;
  route: Endpoint;
}

export interface Endpoints {
  all: readonly Endpoint[];
  requests: readonly Request[];
}
