// One small project in each language. In each, `main` uses `lib`, which uses `util`, all through what a manifest says.

const NOTE = 'café crème';

export const POLYGLOT = {
  'gate.yml': `# ${NOTE}\nboundaries:\n  - name: no-secrets\n    protect: '*/**/{secret,Secret}*'\n`,
  '.gitattributes': `# ${NOTE}\njs/src/made.ts linguist-generated\n`,
  '.gitignore': `# ${NOTE}\njs/src/built.ts\n`,

  'js/package.json': `{\n  "name": "shop",\n  "description": "${NOTE}",\n  "bin": "src/main.ts",\n  "dependencies": { "zod": "4" }\n}\n`,
  'js/tsconfig.json': `// ${NOTE}\n{\n  "compilerOptions": { "paths": { "~/*": ["./src/*"] } }\n}\n`,
  'js/src/main.ts': `// ${NOTE}\nimport { run } from '~/lib/lib';\nimport 'zod';\nimport './built';\nrun();\n`,
  'js/src/lib/lib.ts': `// ${NOTE}\nimport { help } from '~/util';\nexport function run() {\n  help('${NOTE}');\n}\n`,
  'js/src/util.ts': 'export function help(text) {}\n',
  'js/src/built.ts': 'export {};\n',
  'js/src/secret.ts': 'export const key = 1;\n',

  'py/pyproject.toml': `# ${NOTE}\n[project]\nname = "shop"\ndynamic = ["dependencies"]\n[project.scripts]\nshop = "shop.main:main"\n[tool.uv]\npackage = false\n[tool.setuptools.dynamic]\ndependencies = { file = ["requirements.txt"] }\n`,
  'py/setup.cfg': `[options]\n# ${NOTE}\npackage_dir =\n    =code\n`,
  'py/requirements.txt': `requests\n# ${NOTE}\nflask\n`,
  'py/code/shop/__init__.py': '',
  'py/code/shop/main.py': `# ${NOTE}\nfrom shop.lib.lib import run\nimport requests, flask\ndef main():\n    run()\n`,
  'py/code/shop/lib/lib.py': `# ${NOTE}\nfrom shop.util import assist\ndef run():\n    assist('${NOTE}')\n`,
  'py/code/shop/util.py': 'def assist(text):\n    pass\n',
  'py/code/shop/secret.py': 'key = 1\n',

  'go/go.mod': `module example.com/shop\n// ${NOTE}\ngo 1.22\n`,
  'go/main.go': `// ${NOTE}\npackage main\nimport "example.com/shop/internal/lib"\nfunc main() {\n\tlib.Run()\n}\n`,
  'go/internal/lib/lib.go': `// ${NOTE}\npackage lib\nimport "example.com/shop/internal/util"\nfunc Run() {\n\tutil.Help("${NOTE}")\n}\n`,
  'go/internal/util/util.go': 'package util\nfunc Help(text string) {}\n',
  'go/internal/secret/secret.go': 'package secret\nconst Key = 1\n',

  'java/pom.xml': `<?xml version="1.0"?>\n<!-- ${NOTE} -->\n<project>\n  <groupId>shop</groupId>\n  <artifactId>shop</artifactId>\n  <packaging>war</packaging>\n</project>\n`,
  'java/src/main/java/shop/Main.java': `// ${NOTE}\npackage shop;\nimport shop.lib.Lib;\npublic class Main {\n  public static void main(String[] all) {\n    Lib.run();\n  }\n}\n`,
  'java/src/main/java/shop/lib/Lib.java': `// ${NOTE}\npackage shop.lib;\nimport shop.util.Util;\npublic class Lib {\n  public static void run() {\n    Util.help("${NOTE}");\n  }\n}\n`,
  'java/src/main/java/shop/util/Util.java':
    'package shop.util;\npublic class Util {\n  public static void help(String text) {}\n}\n',
  'java/src/main/java/shop/util/Secret.java': 'package shop.util;\npublic class Secret {}\n',

  'gradle/settings.gradle': `include 'app'\n// ${NOTE}\ninclude 'core'\n`,
  'gradle/app/build.gradle': `// ${NOTE}\nplugins { id 'application' }\ndependencies { implementation project(':core') }\n`,
  'gradle/core/build.gradle': `plugins { id 'java' }\n`,
  'gradle/app/src/main/java/tool/Tool.java':
    'package tool;\npublic class Tool {\n  public static void main(String[] all) { new core.Core(); }\n}\n',
  'gradle/core/src/main/java/core/Core.java': 'package core;\npublic class Core {}\n',

  'cs/Shop.csproj': `<Project Sdk="Microsoft.NET.Sdk">\n  <!-- ${NOTE} -->\n  <PropertyGroup><OutputType>Exe</OutputType></PropertyGroup>\n  <ItemGroup><Using Include="Shop.Parts" /></ItemGroup>\n</Project>\n`,
  'cs/Program.cs': `// ${NOTE}\nclass Program {\n  static void Main() {\n    Lib.Run();\n  }\n}\n`,
  'cs/lib/Lib.cs': `// ${NOTE}\nnamespace Shop.Parts;\npublic class Lib {\n  public static void Run() {\n    Util.Help("${NOTE}");\n  }\n}\n`,
  'cs/Util.cs': 'namespace Shop.Parts;\npublic class Util {\n  public static void Help(string text) {}\n}\n',
  'cs/Secret.cs': 'namespace Shop.Parts;\npublic class Secret {}\n',

  'rs/Cargo.toml': `[package]\n# ${NOTE}\nname = "shop"\nedition = "2021"\n[[bin]]\nname = "shop"\npath = "code/start.rs"\n`,
  'rs/code/start.rs': `// ${NOTE}\nmod lib;\nmod secret;\nmod util;\nuse crate::lib::run;\nfn main() {\n    run();\n}\n`,
  'rs/code/lib/mod.rs': `// ${NOTE}\nuse crate::util::help;\npub fn run() {\n    help("${NOTE}");\n}\n`,
  'rs/code/util.rs': 'pub fn help(text: &str) {}\n',
  'rs/code/secret.rs': 'pub const KEY: u8 = 1;\n',
};

/** For each language's `lib`, what a change adds to it: a forbidden use, in dead code. */
const ADDED = {
  'js/src/lib/lib.ts': "import { key } from '~/secret';\nfunction unused() { return key; }\n",
  'py/code/shop/lib/lib.py': 'from shop.secret import key\ndef _unused():\n    return key\n',
  'go/internal/lib/lib.go': 'func unused() int { return secret.Key }\n',
  'java/src/main/java/shop/lib/Lib.java': 'class Unused { shop.util.Secret secret; }\n',
  'cs/lib/Lib.cs': 'public class Unused { Secret secret; }\n',
  'rs/code/lib/mod.rs': 'fn unused() -> u8 { crate::secret::KEY }\n',
};

export const LIBRARIES = Object.keys(ADDED);
export const MANIFESTS = Object.keys(POLYGLOT).filter((path) =>
  /\/.*\.(json|toml|cfg|txt|mod|xml|gradle|csproj)$/.test(path),
);

/** Also adds a generated file, and removes one that git ignores. */
export const CHANGED_POLYGLOT = {
  ...Object.fromEntries(
    Object.entries(POLYGLOT)
      .filter(([path]) => path !== 'js/src/built.ts')
      .map(([path, text]) => [
        path,
        text.replace('package lib\n', '$&import "example.com/shop/internal/secret"\n') + (ADDED[path] ?? ''),
      ]),
  ),
  'js/src/made.ts': 'export function neverCalled() {}\n',
};

export function rewritten(tree, rewrite, paths = Object.keys(tree)) {
  return { ...tree, ...Object.fromEntries(paths.map((path) => [path, rewrite(tree[path], path)])) };
}
