import { setOutput } from '@actions/core';
import { tuneEngine } from '../judge/engine-flags.js';
import { messageOf } from '../support/errors.js';
import { runAction } from './action.js';
import { announce } from './log.js';

// The job is red until a verdict says otherwise.
process.exitCode = 1;
tuneEngine();
runAction().then(
  (isGreen) => (process.exitCode = isGreen ? 0 : 1),
  (thrown: unknown) => {
    announce('fail', `Gate could not judge this change. ${messageOf(thrown)}`);
    setOutput('verdict', 'error');
  },
);
