import fc from 'fast-check';

// A project is a few modules. Each fills some of its language's slots with one of the slot's forms. In a form, `#` is
// the module's number, `%` a small number, and `<Af>` an imported or local name from slot A or f of some module.
// `<@>` is a module, and `<:A>` passes a name on under the slot's own. What is named need not be there.

const MODULES = 5;

const small = (count) => fc.integer({ min: 0, max: count - 1 });
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });

const hole = fc.record({
  owner: small(MODULES),
  pick: small(12),
  style: small(4),
  // Mostly a name is imported from where it is declared.
  via: fc.oneof({ weight: 5, arbitrary: fc.constant(null) }, { weight: 1, arbitrary: small(MODULES) }),
});
const filling = fc.record({ form: small(60), holes: listOf(hole, 3), numbers: listOf(small(3), 3) });
const sometimes = (value) => fc.option(value, { freq: 4 });

function moduleIn({ slots }) {
  const filled = Object.fromEntries(Object.keys(slots).map((slot) => [slot, sometimes(filling)]));
  return fc.record({
    folder: small(3),
    isThere: fc.constant(true),
    slots: fc.record(filled, { noNullPrototype: true }),
  });
}

export function projectIn(language) {
  const others = listOf(small(12), Object.keys(language.others).length);
  return fc.noBias(fc.record({ modules: listOf(moduleIn(language), MODULES), others }));
}

export function editIn({ slots, others }) {
  const module = small(MODULES);
  const slot = fc.constantFrom(...Object.keys(slots));
  const edits = fc.oneof(
    { weight: 8, arbitrary: fc.record({ module, slot, filling: sometimes(filling) }) },
    { weight: 4, arbitrary: fc.record({ module, slot, numbers: listOf(small(3), 3) }) },
    { weight: 1, arbitrary: fc.record({ module, folder: small(3) }) },
    { weight: 1, arbitrary: fc.record({ module, toggle: fc.constant(true) }) },
    { weight: 3, arbitrary: fc.record({ other: small(Object.keys(others).length), form: small(12) }) },
  );
  return fc.noBias(edits);
}

export function edited(project, edit) {
  const next = structuredClone(project);
  const module = next.modules[edit.module];
  if ('other' in edit) next.others[edit.other] = edit.form;
  else if ('toggle' in edit) module.isThere = !module.isThere;
  else if ('folder' in edit) module.folder = edit.folder;
  else if ('filling' in edit) module.slots[edit.slot] = edit.filling;
  else module.slots[edit.slot] &&= { ...module.slots[edit.slot], numbers: edit.numbers };
  return next;
}

const FOLDERS = ['app/top', 'app/middle', 'app/bottom'];

function stemOf({ modules }, index) {
  return `${FOLDERS[modules[index].folder]}/file${index}`;
}

const oneOf = (choices, number) => choices[number % choices.length];

function sourceOf(language, project, index) {
  const imports = new Set();
  const moduleAt = (other) => language.specifier(stemOf(project, other));
  const fill = (slot, { form, holes, numbers }) => {
    let [nextHole, nextNumber] = [0, 0];
    const name = (_, spelled, slots) => {
      const { owner, pick, style, via } = oneOf(holes, nextHole++);
      if (slots === '@') return moduleAt(owner);
      const [wanted, from] = [oneOf(slots, pick) + owner, via ?? owner];
      if (spelled) return language.from(moduleAt(from), wanted, slot + index);
      if (from === index) return wanted;
      const [line, local] = oneOf(language.imports, style)(moduleAt(from), wanted, from);
      imports.add(line);
      return local;
    };
    return oneOf(language.slots[slot], form)
      .replaceAll('#', index)
      .replaceAll('%', () => oneOf(numbers, nextNumber++))
      .replace(/<(:?)([A-Za-z@]+)>/g, name);
  };
  const parts = Object.entries(project.modules[index].slots).flatMap(([slot, own]) => (own ? fill(slot, own) : []));
  return [...language.header, ...imports, ...parts, ''].join('\n');
}

/** Paths with their text. In the files that are not modules, `{0}` is module 0's path and `{.0}` its specifier. */
export function treeOf(language, project) {
  const sources = project.modules.flatMap(({ isThere }, index) =>
    isThere ? [[stemOf(project, index) + language.extension, sourceOf(language, project, index)]] : [],
  );
  const others = Object.entries(language.others).flatMap(([path, forms], index) => {
    const text = oneOf(forms, project.others[index])
      ?.replace(/\{(\d)\}/g, (_, other) => stemOf(project, other))
      .replace(/\{\.(\d)\}/g, (_, other) => language.specifier(stemOf(project, other)));
    return text === undefined ? [] : [[path, text]];
  });
  return Object.fromEntries([...sources, ...others]);
}
