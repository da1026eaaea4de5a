import { ANY_METHOD, HOLE, type EndpointFact } from '../../../facts/endpoints.js';
import type { Expression } from '../../../facts/types.js';
import type { Arguments } from './arguments.js';
import { verbIn, type Form } from './forms.js';
import type { Place, Sheet, Value } from './sheet.js';
import { nameIn, type Name, type Term } from './terms.js';

/** A call or a decorator that fits a form. */
export interface Match {
  sheet: Sheet;
  place: Place;
  form: Form;
  callee: Name;
  receiver: Value | undefined;
  given: Arguments;
  /** The one that the callee's name spells. */
  method: string | undefined;
}

/** What a decorator stands on. */
export interface Decorated {
  name: string;
  handlers: Expression[];
}

function methodsOf({ method, given, form }: Match): string[] {
  const named = method ? [method] : given.methods();
  return named.length > 0 ? named : [form.method ?? ANY_METHOD];
}

function usedBy({ sheet, given }: Match, handlers: readonly Term[]): Expression[] {
  return sheet.usedIn(handlers.map((term) => given.valueOf(term).code ?? term));
}

export function addRoutes(
  match: Match,
  router: Value,
  handlers: readonly Term[],
  traits: Partial<EndpointFact> = {},
  paths = match.given.paths(),
): void {
  const { sheet, place, form, callee } = match;
  if (sheet.isTest(place)) return;
  const common = {
    kind: 'route',
    line: sheet.source.lineAt(callee.at),
    router: sheet.indexOf(router),
    handlers: usedBy(match, handlers),
    withMembers: form.members,
    ...traits,
  } as const;
  for (const written of paths.length > 0 ? paths : ['']) {
    const [, own, path = ''] = /^(?:([A-Z]+) +)?(.*)$/s.exec(written) ?? [];
    const name = path === '/' && !sheet.vocabulary.keepsSlash ? '' : path;
    for (const method of own ? [own] : methodsOf(match)) sheet.facts.endpoints.push({ ...common, method, name });
  }
}

export function addRequest(match: Match, url = match.given.text('path') ?? ''): void {
  const { sheet, place, form, callee } = match;
  const client = form.by === 'client' ? match.receiver : undefined;
  // `session.get('user')` asks no server.
  const isDoubtful = client && !client.kind && !(client.seemsClient && url.includes('/'));
  if ((isDoubtful && !client.origin) || (!/\w/.test(url) && url !== '/' && !client?.prefix)) return;
  sheet.facts.requests.push({
    from: place.owner,
    line: sheet.source.lineAt(callee.at),
    method: methodOfRequest(match),
    url: (form.base ?? '') + url,
    client: client && sheet.indexOf(client),
    isDoubtful: isDoubtful || undefined,
  });
}

function methodOfRequest({ method, form, given, callee }: Match): string {
  // `client.post().uri('/x')`.
  const chained = callee.of?.kind === 'call' ? verbIn(nameIn(callee.of)?.name) : undefined;
  // Options that are not written out may hold any method.
  const usual = given.terms('options').length > 0 ? undefined : form.method;
  return method ?? given.methods()[0] ?? chained ?? usual ?? ANY_METHOD;
}

export function addTask(match: Match, decorated?: Decorated): void {
  const { sheet, place, form, callee, receiver, given } = match;
  if (sheet.isTest(place)) return;
  const terms = given.handlers();
  const [first] = terms;
  const called = first?.kind === 'call' && first.callee.kind === 'name' ? first.callee.of : first;
  const own = decorated?.name ?? nameIn(called)?.name;
  const written = given.text('name');
  const name =
    (form.by === 'label' ? receiver?.label : undefined) ??
    (form.is === 'command' ? written?.split(' ')[0] : written) ??
    (form.dashes ? own?.toLowerCase().replaceAll('_', '-') : own) ??
    given.text('schedule') ??
    HOLE;
  sheet.facts.endpoints.push({
    kind: form.is === 'job' ? 'job' : 'command',
    name,
    line: sheet.source.lineAt(callee.at),
    handlers: decorated?.handlers ?? usedBy(match, terms),
    withMembers: form.members,
  });
}
