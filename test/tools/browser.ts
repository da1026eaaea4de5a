import { chromium } from 'playwright-core';
import { chromiumPath } from './programs.js';

const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

export const launchBrowser = () => chromium.launch({ args: FLAGS, executablePath: chromiumPath() });
