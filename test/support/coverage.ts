export const lcov = (files) =>
  files
    .map(
      ({ path, lines }) =>
        `TN:\nSF:${path}\n${lines.map(([line, hits]) => `DA:${line},${hits}\n`).join('')}end_of_record\n`,
    )
    .join('');

export function cobertura(files, source = '.') {
  const escaped = (text) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  const classes = files.map(({ path, lines }) => {
    const listed = lines.map(([line, hits]) => `<line number="${line}" hits="${hits}"/>`);
    return `<class name="x" filename="${escaped(path)}"><methods/><lines>${listed.join('')}</lines></class>`;
  });
  return `<?xml version="1.0" ?>\n<!DOCTYPE coverage SYSTEM "coverage-04.dtd">\n<coverage><sources><source>${source}</source></sources><packages><package><classes>${classes.join('')}</classes></package></packages></coverage>\n`;
}
