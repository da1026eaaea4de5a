import { ANY_METHOD, HOLE } from '../../../facts/endpoints.js';
import { Arguments } from './arguments.js';
import { addRequest, addRoutes, addTask, type Match } from './entries.js';
import { verbIn, whole, type Form } from './forms.js';
import type { Place, Sheet, Value } from './sheet.js';
import type { Name, Term } from './terms.js';

/** A call or a decorator, with the values of its parts. */
export interface Site {
  sheet: Sheet;
  place: Place;
  callee: Name;
  receiver: Value | undefined;
  terms: readonly Term[];
  valueOf(term: Term): Value;
}

const ROOTED = /^([A-Z]+ +)?([/*…]|$)/;

/** The forms that a call fits, in the order of the data. */
export function matchesAt(site: Site, decorates?: Form['decorates']): Match[] {
  const { sheet, callee, receiver } = site;
  return sheet.vocabulary.formsOf(callee.name).flatMap(({ form, method }) => {
    if (form.decorates !== decorates || (form.needs && !sheet.says(form.needs))) return [];
    if (form.on !== undefined && !whole(form.on).test(receiver ? (receiver.name ?? '?') : '')) return [];
    const match = { ...site, form, method, given: new Arguments(form, site.terms, site.valueOf) };
    return hasReceiver(match) && hasArguments(match) ? [match] : [];
  });
}

function hasReceiver({ form, receiver, given }: Match): boolean {
  if (form.by === undefined || form.by === 'list') return true;
  if (!receiver) return false;
  if (form.by === 'resource') return receiver.isResource === true;
  if (form.by === 'label') return receiver.label !== undefined;
  if (receiver.kind) return receiver.kind === form.by && !receiver.isResource;
  if (form.distinct || (form.by === 'client' && receiver.seemsClient)) return true;
  // Linking may yet show what it is.
  const comesFromElsewhere = receiver.origin !== undefined || receiver.isGiven === true;
  return (
    (comesFromElsewhere || form.decorates !== undefined) &&
    given.paths().every((path) => path !== HOLE && ROOTED.test(path))
  );
}

function hasArguments({ form, given }: Match): boolean {
  const roles = [...(form.takes ?? []), ...Object.values(form.keys ?? {})];
  const isMaker = form.is === 'router' || form.is === 'client';
  if (roles.includes('path') && !form.pathless && !isMaker && given.paths().length === 0) return false;
  if (roles.includes('handlers') && given.handlers().length === 0) return false;
  if (form.rooted && !given.paths().every((path) => ROOTED.test(path))) return false;
  // A wrapper, which is given its path.
  if (form.is === 'route' && given.terms('path').some((term) => given.valueOf(term).isGiven)) return false;
  if (form.is === 'request') return given.text('path') !== undefined;
  if (form.is !== 'mount') return true;
  return given.terms('routers').length > 0 && (!form.plainPath || given.hasPlainPath());
}

/** Records what a call declares, and gives its value. Undefined for a call of no known form. */
export function readCall(site: Site): Value | undefined {
  const [match, ...others] = matchesAt(site);
  if (!match) return undefined;
  if (match.form.distinct && site.receiver) site.receiver.kind = 'router';
  // `api.get('/x', y)` is a route or a request, by what `api` turns out to be.
  const request = match.form.is === 'route' && !site.receiver?.kind && others.find(({ form }) => form.is === 'request');
  if (request) addRequest(request);
  return ACTIONS[match.form.is](match);
}

const ACTIONS: Record<Form['is'], (match: Match) => Value> = {
  router: made,
  client: made,
  group,
  mount,
  route,
  request: (match) => (addRequest(match), {}),
  label: ({ receiver, given }) => ({
    label: [receiver?.label, given.text('name')?.split(' ')[0] ?? HOLE].filter(Boolean).join(' '),
  }),
  command: task,
  job: task,
};

function made({ form, given, sheet }: Match): Value {
  const value: Value = {
    kind: form.is === 'client' ? 'client' : 'router',
    prefix: given.paths()[0],
    shared: form.shared,
  };
  if (form.shared) sheet.indexOf(value);
  return value;
}

function task(match: Match): Value {
  addTask(match);
  return match.receiver ?? {};
}

function group(match: Match): Value {
  const { form, sheet, receiver = {} } = match;
  const inner: Value = { kind: receiver.kind, isResource: form.resource, isGiven: true };
  for (const prefix of prefixesOf(match)) sheet.mount(receiver, inner, { prefix });
  for (const child of childrenOf(match)) sheet.mount(inner, child);
  return inner;
}

function mount(match: Match): Value {
  const { form, sheet } = match;
  const parent: Value = (form.by && match.receiver) || { kind: 'router' };
  for (const prefix of prefixesOf(match)) {
    const replaces = prefix === undefined ? undefined : form.replaces;
    for (const child of childrenOf(match)) sheet.mount(parent, child, { prefix, replaces });
  }
  return parent;
}

function prefixesOf({ given, sheet }: Match): (string | undefined)[] {
  const paths = given.paths().map((path) => (path === '/' && !sheet.vocabulary.keepsSlash ? '' : path));
  return paths.length > 0 ? paths : [undefined];
}

function childrenOf({ form, given }: Match): Value[] {
  return given.terms('routers').flatMap((term) => {
    const value = given.valueOf(term);
    if (value.parameters) return value.parameters.slice(0, 1);
    if (term.kind === 'text') return form.member ? [{ origin: { ...term, member: form.member } }] : [];
    return value.kind === 'router' || value.origin || value.isGiven ? [value] : [];
  });
}

function route(match: Match): Value {
  const { form, given, sheet, place } = match;
  const router: Value = (form.by === 'list' ? place.list : form.by && match.receiver) || { kind: 'router' };
  if (form.by === 'list') router.kind = 'router';
  const inner = given
    .handlers()
    .map(given.valueOf)
    .find(({ kind }) => kind === 'router');
  if (inner && form.passesPath !== undefined) {
    sheet.mount(router, inner, { prefix: form.passesPath ? undefined : given.paths()[0] });
  } else if (form.takes?.includes('verbs')) {
    for (const [method, handlers] of verbsIn(given.terms('verbs')[0]))
      addRoutes({ ...match, method }, router, handlers);
  } else addRoutes(match, router, given.handlers());
  return form.by === 'list' ? {} : router;
}

/** `get(list).post(create)`. */
function verbsIn(term: Term | undefined): [method: string, handlers: Term[]][] {
  if (term?.kind !== 'call' || term.callee.kind !== 'name') return [];
  const { name, of } = term.callee;
  const word = name.replace(/_service$/, '');
  const method = word === 'any' ? ANY_METHOD : verbIn(word);
  return method ? [...verbsIn(of), [method, term.arguments]] : verbsIn(of);
}
