import type { Expression, Owner } from './types.js';

/** What a file says of routes, commands and scheduled jobs. Routers are named by their index in `routers`. */
export interface EndpointFacts {
  routers: RouterFact[];
  mounts: MountFact[];
  endpoints: EndpointFact[];
  requests: RequestFact[];
  /** What the file sets as the base URL of some client. */
  baseUrl?: string;
}

/** Stands in a path for a part that is no literal. */
export const HOLE = '…';
export const ANY_METHOD = 'ANY';

/** A router or an HTTP client, or a value that is used as if it were one. */
export interface RouterFact {
  /** Absent when the file alone cannot tell. */
  kind?: 'router' | 'client';
  /** For a client, its base URL. */
  prefix?: string;
  /** It is only a name for what this leads to, or with `isResult` for what that returns. */
  named?: Expression;
  isResult?: boolean;
  /** The symbols that hold or return it. */
  heldBy?: Owner[];
  /** The function whose parameter it is. */
  givenTo?: Owner;
  /** Which parameter it is, of `givenTo` or of what is `named`. */
  position?: number;
  /** It surely has a prefix, even if nothing is seen to give it one. */
  isPart?: boolean;
  /** All routers of this name in a project are one. */
  shared?: string;
}

export interface MountFact {
  parent: number;
  child: number;
  prefix?: string;
  /** The child's own prefix no longer counts. */
  replaces?: boolean;
}

export interface EndpointFact {
  kind: 'route' | 'command' | 'job';
  /** For a route, its path within its router. */
  name: string;
  line: number;
  method?: string;
  router?: number;
  handlers: Expression[];
  /** A handler that is a class stands for its members too. */
  withMembers?: boolean;
  /** What `[controller]` and `[action]` stand for in its path and prefixes. */
  tokens?: Record<string, string>;
  /** Its name, if neither it nor its routers have a path. */
  fallback?: string;
}

export interface RequestFact {
  from: Owner;
  line: number;
  method: string;
  url: string;
  client?: number;
  /** It counts only if `client` turns out to be one. */
  isDoubtful?: boolean;
}
