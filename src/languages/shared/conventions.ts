import { memoize } from '../../support/collections.js';
import { anyGlobMatcher } from '../../support/patterns.js';
import type { DecoratorEffect, Layout } from '../language.js';

/** What every file under `rules/conventions` has. */
export interface CommonConventions {
  tests: string[];
  samples: string[];
  calledByName: string[];
  /** Globs over a decorator's last name. */
  decorators: Partial<Record<DecoratorEffect, string[]>>;
}

export interface Conventions extends Pick<Layout, 'calledByName' | 'decoratorEffect'> {
  isTest(path: string): boolean;
  isSample(path: string): boolean;
}

export function compileConventions({ tests, samples, calledByName, decorators }: CommonConventions): Conventions {
  const effects = Object.entries(decorators).map(([effect, names]) => ({
    effect: effect as DecoratorEffect,
    covers: anyGlobMatcher(names),
  }));
  return {
    isTest: anyGlobMatcher(tests),
    isSample: anyGlobMatcher(samples),
    calledByName: new Set(calledByName),
    decoratorEffect: memoize((name) => effects.find(({ covers }) => covers(name.replace(/^.*[.:]/, '')))?.effect),
  };
}
