import { setFlagsFromString } from 'node:v8';

/** Most runs end within a second. Left alone, V8's optimisers take a core and save less than they cost. */
export function tuneEngine(): void {
  setFlagsFromString('--no-turbo-inlining');
  // Most of what a run allocates stays alive, so collecting a small young generation over and over is waste.
  setFlagsFromString('--semi-space-growth-factor=16');
  setFlagsFromString('--wasm-tiering-budget=200000000');
  setFlagsFromString('--wasm-lazy-validation');
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--interrupt-budget=800000');
  setFlagsFromString('--interrupt-budget-factor-for-feedback-allocation=24');
  setFlagsFromString('--no-baseline-batch-compilation');
}

/** Parsing many files runs all of an extractor often enough to repay compiling it at once. */
export function tuneEngineForParsing(): void {
  setFlagsFromString('--always-sparkplug');
}
