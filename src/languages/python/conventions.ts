import data from '../../../rules/conventions/python.yml';
import type { CommonConventions } from '../shared/conventions.js';
import standard from './standard.json';

interface EntryConvention {
  files: string[];
  names?: string[];
  subclasses?: boolean;
  starts?: boolean;
  having?: string[];
  when?: string[];
}

type Lists =
  | 'testSettings'
  | 'unpromised'
  | 'vendorFolders'
  | 'ownCodeMarks'
  | 'generatedHeaders'
  | 'handlerOptions'
  | 'registeringKeywords'
  | 'projectMarks'
  | 'requirements'
  | 'toolFolders'
  | 'launchers'
  | 'registeringMembers'
  | 'hooks';

export const CONVENTIONS = data as CommonConventions &
  Record<Lists, string[]> & {
    modulesOf: Record<string, string[]>;
    launchOptions: { after: string[]; names: string[] }[];
    modulesTakenBy: { takers: string[]; names: string[] }[];
    entries: Record<string, EntryConvention[]>;
  };

export const STANDARD_MODULES: ReadonlySet<string> = new Set(standard.modules.split(' '));
export const BUILTINS: ReadonlySet<string> = new Set(standard.builtins.split(' '));
