import type { Entry } from '../tree.js';
import type { Fault } from './faults.js';
import { groupBox, groupFiles } from './groups.js';
import { boxOf, type Arrow, type Scene } from './scene.js';

const MOST_ON_A_SIDE = 12;
const SPACING = { x: 340, y: 52 };

/** A file between those that import it and those that it imports. */
export function fileScene(file: Entry, faults: readonly Fault[]): Scene {
  const centre = boxOf(file, { look: 'centre', position: { x: 0, y: 0 } });
  const sides = [
    { files: file.importers, side: -1, faulty: faults.filter(({ to }) => to === file) },
    { files: file.imports, side: 1, faulty: faults.filter(({ from }) => from === file) },
  ];
  const neighbours = sides.flatMap(({ files, side, faulty }) =>
    groupFiles(files, MOST_ON_A_SIDE).map((group, index, { length }) => {
      const id = `${side} ${index}`;
      const position = { x: side * SPACING.x, y: (index - (length - 1) / 2) * SPACING.y };
      const finding = faulty.find(({ from, to }) => group.files.includes(side < 0 ? from : to))?.finding;
      const ends = side < 0 ? { from: id, to: centre.id } : { from: centre.id, to: id };
      const arrow: Arrow = { ...ends, look: finding?.status ?? 'plain', label: finding?.rule };
      return { box: groupBox(group, { id, position }), arrow };
    }),
  );
  const lonely =
    file.file?.change === 'removed' ? 'The change removes this file.' : 'It uses no other file, and none uses it.';
  return {
    boxes: [centre, ...neighbours.map(({ box }) => box)],
    arrows: neighbours.map(({ arrow }) => arrow),
    legend: neighbours.length > 0 ? 'On the left, what uses this file. On the right, what it uses.' : lonely,
  };
}
