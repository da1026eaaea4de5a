// What generated projects are made of. `projects.ts` explains the forms.

const LAYERS = 'boundaries:\n  - name: layers\n    layers: [app/top, app/middle, app/bottom]\n';

const COMMON = {
  'gate.yml': [LAYERS, `extends: strict\n${LAYERS}`, `entry: ['**/file1.*']\n${LAYERS}`],
  '.gitattributes': [undefined, '*.md text\n', 'file2.* linguist-generated\n'],
  'notes.txt': ['', 'f1 A2 m0\n', 'f2 f3 v0\n'],
};

const typescript = {
  extension: '.ts',
  header: ['export {};'],
  specifier: (stem) => `../${stem.slice('app/'.length)}`,
  from: (module, name, alias) => `{ ${name} as ${alias} } from "${module}"`,
  imports: [
    (module, name, from) => [`import { ${name} as ${name}of${from} } from "${module}";`, `${name}of${from}`],
    (module, name, from) => [`import * as all${from} from "${module}";`, `all${from}.${name}`],
  ],
  slots: {
    I: [
      'export interface I# { m%(): <AI>; }',
      'export interface I# extends <I> { p%: <AR>; }',
      'export type I# = <AI>;',
    ],
    A: [
      'export class A# { m%() { return %; } m3() { this.m%(); } }',
      'export class A# { p%: <ABI>; m%(): <AR> { return <f>(); } }',
      'export class A# implements <I> { constructor(x: number) { <f>(); } m%() {} }',
      'class A# { static m%() { return new <A>(); } }',
    ],
    B: [
      'export class B# extends <AR> { m%() { super.m%(); } }',
      'export class B# extends <AB> { p% = new <A>(); }',
      'export class B# extends <A> { constructor() { super(); this.p%.m%(); } }',
    ],
    f: [
      'export function f#() { return <fr>() + %; }',
      'export function f#(): <ABRI> { return <v>; }',
      'export function f#(x: <ABI>, y = %) { x.m%(); }',
      'function f#(x) { x.m%(); }',
      'export const f# = () => new <ABR>();',
    ],
    v: [
      'export const v# = new <ABR>();',
      'export const v# = <fr>();',
      'export const v#: <ABI>[] = [];',
      'export const v# = { m%: <f>, p%: <Av> };',
      'export const v# = <v>.p%;',
      'export enum v# { m%, other }',
    ],
    R: ['export <:ABR>;', 'export const R# = <AB>;'],
    r: ['export <:fvr>;', 'export * as r# from "<@>";'],
    star: ['', '', 'export * from "<@>";', 'export default <fA>;', 'import "<@>";', 'import "@/bottom/file%";'],
    g: [
      'export function g#() { <fr>().m%().m%(); }',
      'export function g#() { <vr>.m%(); <v>.p%.m%(); }',
      'export function g#() { new <ABR>().p%.m%(); }',
      'export function g#(key) { return <vrA>[key]; }',
      'export function g#() { for (const one of <v>) one.m%(); <r>.f%(); }',
      'export async function g#() { (await import("<@>")).f%(); }',
      'export function g#() { shared%(); return Object.values(<rv>); }',
    ],
    run: ['', '<g>();', '<g>(); <f>(%);', 'declare global { function shared%(): <A>; }'],
  },
  others: {
    ...COMMON,
    'package.json': [
      '{ "main": "{0}.ts" }',
      '{ "bin": "{0}.ts" }',
      '{ "exports": { ".": "./{0}.ts", "./x": "./{3}.ts" } }',
    ],
    'tsconfig.json': [
      undefined,
      '{ "compilerOptions": { "paths": { "@/*": ["./app/*"] } } }',
      '{ "compilerOptions": { "verbatimModuleSyntax": true } }',
    ],
    'app/globals.d.ts': [undefined, 'declare function shared0(): void;\n', 'declare class shared1 { m0(): void }\n'],
    'test/one.test.ts': [undefined, 'import { g4 } from "../{4}";\ng4();\n'],
  },
  /** Without a change of meaning. */
  reformat: (text) => `// A comment.\n\n${text.replaceAll('"', "'").replace(/([{;]) /g, '$1\n\t')}`,
};

const python = {
  extension: '.py',
  header: [],
  specifier: (stem) => stem.replaceAll('/', '.'),
  from: (module, name, alias) => `from ${module} import ${name} as ${alias}`,
  imports: [
    (module, name, from) => [`from ${module} import ${name} as ${name}of${from}`, `${name}of${from}`],
    (module, name, from) => [`import ${module} as all${from}`, `all${from}.${name}`],
    (module, name) => [`import ${module}`, `${module}.${name}`],
    (module, name) => [`from ${module} import ${name}`, name],
  ],
  slots: {
    A: [
      'class A#:\n  def m%(self): return %\n  def m3(self): self.m%()',
      'class A#:\n  p%: <AB>\n  def m%(self) -> <AR>: return <f>()',
      'class A#:\n  def __init__(self, x): self.p% = <A>()\n  def m%(self): pass',
      'class A#:\n  @property\n  def p%(self) -> <AB>: pass\n  def __getattr__(self, name): pass',
    ],
    B: [
      'class B#(<AR>):\n  def m%(self): super().m%()',
      'class B#(<AB>, <A>):\n  p% = <A>()',
      'class B#(<A>):\n  def __init__(self): self.p%.m%()',
    ],
    f: [
      'def f#(): return <fr>() + %',
      'def f#() -> <ABR>: return <v>',
      'def f#(x: <AB>, y=%): x.m%()',
      'def f#(x): x.m%()',
      '@<f>\ndef f#(): return <ABR>()',
    ],
    v: ['v# = <ABR>()', 'v# = <fr>()', 'v#: list[<AB>] = []', 'v# = <v>.p%', 'v# = {"m%": <f>}'],
    R: ['<:ABR>', 'R# = <AB>'],
    r: ['<:fvr>', 'import <@> as r#'],
    star: ['', '', 'from <@> import *', '__all__ = ["f#", "A%"]', 'import <@>'],
    g: [
      'def g#(): <fr>().m%().m%()',
      'def g#():\n  <vr>.m%()\n  <v>.p%.m%()',
      'def g#(): <ABR>().p%.m%()',
      'def g#(key): return getattr(<vrA>, key)',
      'def g#():\n  for one in <v>: one.m%()\n  <r>.f%()',
      'def g#():\n  import <@> as late\n  late.f%()',
      'def g#(): A%().m%(f%)',
    ],
    run: ['', '<g>()', 'if __name__ == "__main__": <g>(<f>(%))', '<A>.m% = None'],
  },
  others: {
    ...COMMON,
    'pyproject.toml': [
      '[project]\nname = "app"\n[project.scripts]\napp = "{.0}:g0"\n',
      '[project]\nname = "app"\n[build-system]\nrequires = ["hatchling"]\n',
      undefined,
    ],
    'app/__init__.py': ['', 'from {.1} import f1\n', 'from {.2} import *\n', undefined],
    'tests/test_one.py': [undefined, 'from {.4} import g4\ndef test_one(): g4()\n'],
  },
  reformat: (text) =>
    `# A comment.\n\n${text.replaceAll('"', "'").replaceAll('\n  ', '\n\n    ').replaceAll(', ', ',')}`,
};

export const LANGUAGES = Object.entries({ typescript, python });
