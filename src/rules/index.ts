import { analysisGap } from './analysis-gap.js';
import { blastRadius } from './blast-radius.js';
import { boundary } from './boundary.js';
import { brokenReference } from './broken-reference.js';
import { cycle } from './cycle.js';
import { deadCode } from './dead-code.js';
import { loosened } from './loosened.js';
import type { Rule } from './rule.js';

/** In the order in which they run: `analysis-gap` looks back at those before it, and `loosened` at all others. */
export const RULES: readonly Rule[] = [boundary, cycle, deadCode, brokenReference, blastRadius, analysisGap, loosened];
