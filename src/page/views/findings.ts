import type { PageFinding } from '../../report/html/types.js';
import { element, span, type Child } from '../dom.js';
import { badge } from '../marks.js';
import type { Route } from '../route.js';
import { chainScene } from '../scenes/chain.js';
import { fileScene } from '../scenes/file.js';
import type { Scene } from '../scenes/scene.js';
import { symbolScene } from './change.js';
import { fold, list, note, placeLink, placeRow } from './lists.js';
import { findingRow } from './rows.js';
import type { Model, View } from './view.js';

export function findingsView(model: Model, { item = 0 }: Route): View {
  const { findings, tree } = model;
  const chosen = findings[item] ?? findings[0];
  if (!chosen) return { list: [note('Nothing to list.')], heading: [element('h2', {}, 'No findings')] };
  const opened = [fold('Evidence', chosen.evidence, (step) => placeRow(step, step.label, tree), { isOpen: true })];
  const rows = list(
    findings,
    (finding, index) => ({ ...findingRow(finding, index), opened: finding === chosen ? opened : undefined }),
    findings.indexOf(chosen),
  );
  return { list: [rows], heading: headingOf(chosen, model), scene: sceneOf(chosen, model) };
}

function headingOf(finding: PageFinding, { tree }: Model): Child[] {
  const { status, rule, line, message, source, fix } = finding;
  return [
    element('h2', {}, badge(status), `${rule} `, placeLink(finding, tree)),
    element('p', {}, status === 'fixed' && element('b', {}, 'Before this change: '), message),
    source !== '' && element('pre', {}, span('number', String(line)), element('code', {}, source)),
    status !== 'fixed' && element('p', {}, element('b', {}, 'Fix: '), fix),
  ];
}

function sceneOf(finding: PageFinding, { tree, changes, faults }: Model): Scene | undefined {
  if (finding.chain) return chainScene(finding, finding.chain, tree);
  const change = changes.find(({ path, symbol }) => path === finding.path && symbol === finding.symbol);
  if (change && change.dependentCount > 0) return symbolScene(change, tree);
  const entry = tree.at(finding.path);
  return entry?.file && fileScene(entry, faults);
}
