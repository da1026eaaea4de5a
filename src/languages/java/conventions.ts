import data from '../../../rules/conventions/java.yml';
import type { CommonConventions } from '../shared/conventions.js';

type Code = 'mainMethods' | 'hookMethods' | 'classLoaders' | 'markerTypes' | 'objectMethods' | 'enumMethods';
type Annotations = 'addAccessors' | 'addMembers' | 'addedTypes' | 'addFactory' | 'serialised' | 'startApplication';
type Files = 'resources' | 'otherBuilds' | 'otherLanguages' | 'schemas';
type Lists = 'classLists' | 'launchers' | 'androidManifests';
type Builds = 'applicationPackagings' | 'applicationPlugins' | 'libraryPlugins' | 'publishingElements';
type Generated = 'generatedTypes' | 'generatedMarks' | 'generatedHeaders';
type Names = 'standardPackages' | 'domains' | 'implementationSuffixes' | 'managedInterfaces';

export type FrameworkList = 'registers' | 'exposes' | 'calledByName' | 'repositories' | 'finds' | 'starts';

export const CONVENTIONS = data as CommonConventions &
  Record<Code | Annotations | Files | Lists | Builds | Generated | Names, string[]> & {
    frameworks: Record<string, { when: string[] } & Partial<Record<FrameworkList, string[]>>>;
  };
