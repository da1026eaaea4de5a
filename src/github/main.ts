import { setOutput } from '@actions/core';
import { messageOf } from '../support/errors.js';
import { runAction } from './action.js';
import { announce } from './log.js';

// The job is red until a verdict says otherwise.
process.exitCode = 1;
try {
  if (await runAction()) process.exitCode = 0;
} catch (thrown) {
  announce('fail', `Gate could not judge this change. ${messageOf(thrown)}`);
  setOutput('verdict', 'error');
}
