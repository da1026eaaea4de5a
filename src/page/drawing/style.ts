import type { StylesheetJson } from 'cytoscape';

/** Cytoscape paints the arrows, rings and frames. It cannot read CSS variables, so they are looked up here. */
export function canvasStyle(): StylesheetJson {
  const computed = getComputedStyle(document.body);
  const colour = (name: string): string => computed.getPropertyValue(`--${name}`).trim();
  const painted = (name: string): Record<string, string> => ({
    'line-color': colour(name),
    'target-arrow-color': colour(name),
  });
  const text = { 'font-family': computed.fontFamily, 'font-size': 12, color: colour('muted') };
  return [
    { selector: 'node', style: { shape: 'round-rectangle', 'background-opacity': 0, events: 'no' } },
    { selector: 'node[width]', style: { width: 'data(width)', height: 'data(height)' } },
    {
      selector: '.ring, .frame',
      style: {
        'background-color': colour('accent'),
        'background-opacity': 0.05,
        'border-width': 1,
        'border-color': colour('border'),
        'z-compound-depth': 'bottom',
      },
    },
    { selector: '.ring', style: { shape: 'ellipse' } },
    {
      selector: '.frame',
      style: { ...text, label: 'data(label)', padding: '28px', 'text-valign': 'top', 'text-margin-y': -6 },
    },
    {
      selector: 'edge',
      style: {
        ...text,
        ...painted('line'),
        width: 'data(width)',
        events: 'no',
        'z-index': 1,
        'curve-style': 'bezier',
        'control-point-step-size': 28,
        'target-arrow-shape': 'triangle',
        'text-background-color': colour('canvas'),
        'text-background-opacity': 1,
        'text-background-padding': '3px',
        'text-background-shape': 'roundrectangle',
      },
    },
    { selector: 'edge[label]', style: { label: 'data(label)' } },
    { selector: '.wide', style: { 'control-point-step-size': 220 } },
    { selector: '.faint', style: { opacity: 0.22, width: 1, 'z-index': 0 } },
    { selector: '.crowded.faint', style: { opacity: 0 } },
    { selector: 'edge.lit', style: { opacity: 1, width: 'data(width)', 'z-index': 2, ...painted('accent') } },
    { selector: 'edge.lit[^label][amount]', style: { label: 'data(amount)' } },
    ...['fail', 'warn', 'note', 'fixed'].map((status) => ({
      selector: `edge.${status}, edge.lit.${status}`,
      style: { ...painted(status), color: colour(status), width: 3, 'font-weight': 600, 'z-index': 9 },
    })),
    { selector: 'edge.dim', style: { opacity: 0.04 } },
  ];
}
