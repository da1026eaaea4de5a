import { folderOf, joinPath, withoutExtension } from '../../../support/paths.js';
import { globMatcher } from '../../../support/patterns.js';
import { frameworkTargets, RELATIVE, type Request } from './request.js';
import { aliasTargets } from './tsconfig.js';

/** `**` may stand for a computed part anywhere in a name, and the extension may be left out or compiled. */
export function matchGlob(request: Request, sources: readonly string[]): string[] {
  const { from, specifier, own, config } = request;
  const roots = RELATIVE.test(specifier)
    ? [joinPath(folderOf(from), specifier)]
    : [
        ...((config && aliasTargets(config, specifier)?.targets) ?? []),
        ...frameworkTargets(request),
        ...request.aliases(from, specifier).map(({ path }) => path),
        joinPath(config?.baseUrl ?? own.folder, specifier),
        joinPath(own.folder, specifier.replace(/^[@~]\//, 'src/')),
      ];
  return [...new Set(roots)].flatMap((glob) => {
    const prefix = glob.replace(/[*?{[(].*$/, '');
    const anyDepth = glob.replace(/(?<=[^/])\*\*|\*\*(?=[^/])/g, '{*,*/**/*}').replace(/\.[cm]?js$/, '');
    const matches = globMatcher(anyDepth);
    return sources.filter((path) => path.startsWith(prefix) && (matches(path) || matches(withoutExtension(path))));
  });
}
