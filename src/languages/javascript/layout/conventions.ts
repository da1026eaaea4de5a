import data from '../../../../rules/conventions/javascript.yml';
import type { DecoratorEffect } from '../../language.js';

export interface Framework {
  name: string;
  when: string[];
  entries?: string[];
  tests?: string[];
  aliases?: Record<string, string[]>;
  virtual?: string[];
  autoImports?: boolean;
}

type Lists = 'tests' | 'samples' | 'programs' | 'pages' | 'configs' | 'tools' | 'launchers' | 'calledByName';
type Folders = 'toolFolders' | 'outputFolders' | 'sourceFolders' | 'platforms';

export const CONVENTIONS = data as Record<Lists | Folders, string[]> & {
  decorators: Record<DecoratorEffect, string[]>;
  frameworks: Record<string, Omit<Framework, 'name'>>;
};

export const FRAMEWORKS: readonly Framework[] = Object.entries(CONVENTIONS.frameworks).map(([name, framework]) => ({
  name,
  ...framework,
}));
