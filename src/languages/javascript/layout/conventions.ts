import data from '../../../../rules/conventions/javascript.yml';
import type { CommonConventions } from '../../shared/conventions.js';

export interface Framework {
  name: string;
  when: string[];
  entries?: string[];
  tests?: string[];
  aliases?: Record<string, string[]>;
  virtual?: string[];
  autoImports?: boolean;
}

type Lists = 'programs' | 'pages' | 'configs' | 'tools' | 'launchers';
type Folders = 'toolFolders' | 'outputFolders' | 'sourceFolders' | 'platforms';

export const CONVENTIONS = data as CommonConventions &
  Record<Lists | Folders, string[]> & {
    frameworks: Record<string, Omit<Framework, 'name'>>;
  };

export const FRAMEWORKS: readonly Framework[] = Object.entries(CONVENTIONS.frameworks).map(([name, framework]) => ({
  name,
  ...framework,
}));
