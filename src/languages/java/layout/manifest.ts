import type { Layout } from '../../language.js';

export interface Coordinates {
  group: string;
  artifact: string;
}

/** What a Maven or Gradle build says of the module in one folder. */
export interface Manifest {
  folder: string;
  /** What other modules ask for it by. The group is '' where it is not known. */
  identity?: Coordinates;
  /** The folders of modules that are part of the same build. */
  joins: string[];
  /** The folders of modules that it depends on. */
  projects: string[];
  dependencies: Coordinates[];
  /** It may depend on more modules of its build than Gate can read. */
  isVague: boolean;
  isApplication: boolean;
  isPublished: boolean;
}

export type Problems = Layout['problems'][number][];

export function plainManifest(folder: string): Manifest {
  return {
    folder,
    joins: [],
    projects: [],
    dependencies: [],
    isVague: false,
    isApplication: false,
    isPublished: false,
  };
}
