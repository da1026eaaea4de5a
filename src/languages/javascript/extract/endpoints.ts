import type { Program } from '@oxc-project/types';
import type { Draft } from './place.js';

export function addEndpoints(program: Program, text: string, draft: Draft): void {
  void [program, text, draft];
}
