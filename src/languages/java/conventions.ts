import data from '../../../rules/conventions/java.yml';
import type { CommonConventions } from '../shared/conventions.js';

type Code = 'mainMethods' | 'hookMethods' | 'classLoaders' | 'markerTypes' | 'objectMethods' | 'enumMethods';
type Annotations = 'addAccessors' | 'addMembers' | 'startApplication';
type Files = 'resources' | 'otherBuilds' | 'classLists' | 'androidManifests' | 'otherLanguages' | 'schemas';
type Builds = 'applicationPackagings' | 'applicationPlugins' | 'libraryPlugins' | 'publishingElements';
type Frameworks = 'scannedBases' | 'implementationSuffixes' | 'managedInterfaces';
type Names = 'standardPackages' | 'domains' | 'generatedTypes' | 'inheritedTypes';

export const CONVENTIONS = data as CommonConventions &
  Record<Code | Annotations | Files | Builds | Frameworks | Names, string[]>;
