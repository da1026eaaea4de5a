import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as plainTest } from 'vitest';
import { startStandIn } from './stand-in.js';

/** A test with a stand-in GitHub of its own. Those of a file run side by side, since much of their time is waiting. */
export const test = plainTest.extend({
  github: async ({ onTestFinished }, use) => {
    const root = realpathSync.native(mkdtempSync(join(tmpdir(), 'gate-test-')));
    onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
    const github = await startStandIn(root);
    await use(github);
    github.stop();
  },
}).concurrent;
