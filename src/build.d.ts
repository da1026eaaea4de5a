/** Values that the bundler fills in. */
declare const GATE_VERSION: string;
/** Changes whenever anything that the cache keeps may change. */
declare const GATE_BUILD: string;
/** The bundle of `src/page`. Only the built command has it. */
declare const GATE_PAGE_SCRIPT: string;
declare const GATE_PAGE_STYLE: string;
/** Changes with any code in dist/. Only the executable is given it. */
declare const GATE_BUNDLE: string;

declare module '*.yml' {
  const data: unknown;
  export default data;
}

/** The file's place, relative to the importing module. */
declare module '*.wasm?location' {
  const location: string;
  export default location;
}
