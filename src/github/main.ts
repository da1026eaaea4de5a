import { setFailed } from '@actions/core';
import { messageOf } from '../support/errors.js';
import { printable } from '../support/text.js';
import { runAction } from './action.js';

try {
  await runAction();
} catch (thrown) {
  setFailed(`Gate could not judge this change. ${printable(messageOf(thrown))}`);
}
