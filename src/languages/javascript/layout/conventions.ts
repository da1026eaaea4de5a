import data from '../../../../rules/conventions/javascript.yml';
import type { CommonConventions } from '../../shared/conventions.js';

export interface Framework {
  name: string;
  when: string[];
  config?: string;
  entries?: string[];
  tests?: string[];
  aliases?: Record<string, string[]>;
  virtual?: string[];
  autoImports?: boolean;
  moves?: Record<string, string[]>;
  routeTables?: { importing: string[]; files: string[]; folder: string };
  markdownPages?: string[];
  stacks?: string[];
  manifest?: string;
  addOn?: boolean;
  calledByName?: string[];
}

type Lists = 'programs' | 'pages' | 'tools' | 'foreign' | 'launchers' | 'starters' | 'deployments';
type Configs = 'configs' | 'dataConfigs' | 'manifestSettings' | 'bundlers' | 'testRunners';
type Folders = 'toolFolders' | 'outputFolders' | 'sourceFolders' | 'platforms';

export const CONVENTIONS = data as CommonConventions &
  Record<Lists | Configs | Folders, string[]> & {
    commands: Record<string, string[]>;
    frameworks: Record<string, Omit<Framework, 'name'>>;
  };

export const FRAMEWORKS: readonly Framework[] = Object.entries(CONVENTIONS.frameworks).map(([name, framework]) => ({
  name,
  ...framework,
}));
