import { brief } from './gate.js';

/** Parses a case file; `test/cases/README.md` has the format. */
export function parseCases(text) {
  return text
    .split(/^=== /m)
    .slice(1)
    .map((block) => {
      const [header, ...sections] = block.split(/^--- /m);
      const rules = /^rules: (.*)$/m.exec(header)[1].split(' ');
      const found = { title: header.split('\n')[0], rules, base: {}, head: {}, expected: undefined };
      for (const section of sections) {
        const [first, ...lines] = section.split('\n');
        const [word, from, to] = first.split(' ');
        const body = lines.join('\n').replace(/\n+$/, '\n');
        if (word === 'expect') found.expected = lines.filter(Boolean);
        else if (word === 'base' || word === 'head') found[word][from] = body;
        else if (word === 'link') found.base[from] = found.head[from] = { link: to };
        else if (word === 'move') {
          found.head[to] = found.base[from];
          Reflect.deleteProperty(found.head, from);
        } else found.base[word] = found.head[word] = body;
      }
      return found;
    });
}

/** Each way to write an item of a report, the fullest first. */
function spellingsOf(item) {
  if (item.kind) {
    const change = `change ${item.kind} ${item.path} ${item.symbol}`;
    return [`${change} files=${item.dependents.files}`, change];
  }
  const full = brief(item);
  return [full, full.replace(`:${item.line}`, ''), full.replace(`${item.path}:${item.line}`, '*')];
}

/** What a report holds, spelled like the expectations that it meets, so that equal lists mean a pass. */
export function comparedLines(report, { rules, expected }) {
  const isCompared = ({ rule }) => rule === 'broken-reference' || rules.includes(rule);
  const fixed = rules.includes('fixed') ? report.fixed.map((finding) => ({ ...finding, severity: 'fixed' })) : [];
  const items = [
    ...[...report.findings, ...fixed].filter(isCompared),
    ...(rules.includes('changes') ? report.changes : []),
  ];
  const unmet = [...expected];
  return items.flatMap((item) => {
    const spellings = spellingsOf(item);
    const met = spellings.find((spelling) => unmet.includes(spelling));
    if (met) return unmet.splice(unmet.indexOf(met), 1);
    return item.severity === 'note' && !rules.includes('notes') ? [] : [spellings[0]];
  });
}
