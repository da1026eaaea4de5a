import { analysisGap } from './analysis-gap.js';
import { apiChange } from './api-change.js';
import { blastRadius } from './blast-radius.js';
import { boundary } from './boundary.js';
import { brokenCall } from './broken-call.js';
import { brokenReference } from './broken-reference.js';
import { budget } from './budget.js';
import { coChange } from './co-change.js';
import { complexity } from './complexity.js';
import { cycle } from './cycle.js';
import { deadCode } from './dead-code.js';
import { duplicate } from './duplicate.js';
import { fileSize } from './file-size.js';
import { loosened } from './loosened.js';
import { risk } from './risk.js';
import { undeclaredDependency } from './undeclared-dependency.js';
import { untested } from './untested.js';
import type { Rule } from './rule.js';

/** In the order in which they run: `analysis-gap` looks back at those before it, and `loosened` at all others. */
export const RULES: readonly Rule[] = [
  boundary,
  cycle,
  deadCode,
  brokenReference,
  brokenCall,
  apiChange,
  blastRadius,
  risk,
  complexity,
  fileSize,
  duplicate,
  untested,
  coChange,
  undeclaredDependency,
  budget,
  analysisGap,
  loosened,
];
