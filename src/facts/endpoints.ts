/** What a file says of routes, commands and scheduled jobs. */
export interface EndpointFacts {
  routes: never[];
}
