import data from '../../../rules/conventions/csharp.yml';
import type { CommonConventions } from '../shared/conventions.js';

/** A type is loaded if its name, one of its bases or one of its attributes matches. */
interface Loader {
  reason: string;
  /** Globs over a project's SDKs, packages and imported namespaces. Without any, it holds for every project. */
  when?: string[];
  names?: string[];
  bases?: string[];
  attributes?: string[];
  /** Those of its methods that are called, whatever their access. */
  methods?: string[];
  /** All its public methods are called. */
  callsPublic?: boolean;
}

type Projects =
  | `test${'Packages' | 'Sdks' | 'Attributes'}`
  | `application${'Sdks' | 'Packages' | 'Properties'}`
  | 'hostSdks'
  | 'toolAssemblies';
type Files = 'markup' | 'typeSources' | 'schemas';
type Types =
  | 'sequences'
  | 'awaitables'
  | 'protocols'
  | 'scanners'
  | 'reflectors'
  | 'publicReflectors'
  | 'queryMethods'
  | 'serialiserMethods';
type Platform = 'standardNamespaces' | 'platformNamespaces';
type Words = 'standardMethods' | 'inheritedNames';

export const CONVENTIONS = data as CommonConventions &
  Record<Projects | Files | Types | Platform, string[]> &
  Record<Words, string> & {
    loaders: Loader[];
    implicitUsings: Record<string, string[]>;
    handlers: Record<'attributes' | 'parameterTypes' | 'parameterAttributes' | 'when' | 'files', string[]>;
  };
