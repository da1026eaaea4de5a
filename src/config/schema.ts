import * as v from 'valibot';
import { choice, described, flag, level, mapping, oneOrMany, pattern, text } from './values.js';

/** What the rules file must know of a rule. */
export interface RuleSpec {
  id: string;
  docs: { summary: string };
  options: Record<string, v.GenericSchema>;
  /** Options that are severities of lesser findings. They follow the rule's own severity down. */
  lesserSeverities?: readonly string[];
}

const patterns = oneOrMany(pattern, 'a pattern');

function optional<T>(schema: v.GenericSchema<T>, description: string): v.OptionalSchema<v.GenericSchema<T>, undefined> {
  return v.optional(described(schema, description));
}

/** An editor accepts it with nothing under it too. */
function section<T>(schema: v.GenericSchema<T>, description: string): v.NullishSchema<v.GenericSchema<T>, undefined> {
  return v.nullish(described(schema, description));
}

/** Each kind of contract: the keys that it needs, and those that only it and its like may have. */
export const CONTRACT_KINDS = [
  { needs: ['layers'], takes: ['transitive'] },
  { needs: ['independent'], takes: ['transitive'] },
  { needs: ['from', 'forbid'], takes: ['transitive'] },
  { needs: ['from', 'only'], takes: [] },
  { needs: ['protect'], takes: ['expose'] },
] as const;

const contract = mapping({
  name: optional(text, 'Shown with each finding. A contract replaces an extended one of the same name.'),
  layers: optional(
    v.pipe(v.array(patterns, 'expected a list of layers, top first.'), v.minLength(2, 'expected at least two layers.')),
    'Top first. Nothing imports upward. A list inside the list is one layer.',
  ),
  independent: optional(patterns, 'Each match is a part, and parts do not import each other.'),
  from: optional(patterns, 'The files that `forbid` or `only` is about.'),
  forbid: optional(patterns, 'What `from` must not import.'),
  only: optional(patterns, 'All that `from` may import besides itself. Packages are limited only if one is listed.'),
  protect: optional(patterns, 'Files that outsiders must not import.'),
  expose: optional(patterns, 'The protected files that outsiders may import.'),
  transitive: optional(flag, 'Whether chains of imports count too. Default false.'),
  except: optional(patterns, 'Importing files that the contract does not bind.'),
  'type-imports': optional(choice(['count', 'allow']), 'Whether imports of types alone count. By default they do.'),
  'include-tests': optional(flag, 'Whether test files are bound too. Default false.'),
  severity: optional(level, 'Default: that of the `boundary` rule.'),
  because: optional(text, 'The reason, shown with each finding.'),
});

const names = oneOrMany(pattern, 'a name');
const conventions = mapping({
  decorators: section(names, 'What carries one of these decorators, annotations or attributes is live.'),
  bases: section(names, 'A class that extends or implements one of these types is live, with its public methods.'),
  methods: section(names, 'A method of one of these names is live while its class is.'),
});

export type WrittenContract = v.InferOutput<typeof contract>;

export interface RulesFile {
  extends?: string | string[] | null;
  ignore?: string | string[] | null;
  entry?: string | string[] | null;
  tests?: string | string[] | null;
  conventions?: v.InferOutput<typeof conventions> | null;
  boundaries?: WrittenContract | WrittenContract[] | null;
  rules?: Record<string, unknown> | null;
}

/** The one definition that validates a rules file and yields its JSON Schema. */
export function rulesFileSchema(rules: readonly RuleSpec[]): v.GenericSchema<RulesFile> {
  const settingOf = ({ options, docs }: RuleSpec): v.GenericSchema => {
    const entries = Object.entries({ severity: level, ...options }).map(
      ([key, value]) => [key, v.optional(value)] as const,
    );
    return section(v.union([level, mapping(Object.fromEntries(entries))]), docs.summary);
  };
  return mapping({
    extends: section(oneOrMany(text, 'a preset or a path'), '`recommended` (the default), `strict`, or a path.'),
    ignore: section(patterns, 'No findings here. What these files use still counts as used.'),
    entry: section(patterns, 'Live files, or symbols as `path#name`, besides those that Gate finds.'),
    tests: section(patterns, 'Test code, besides the conventions.'),
    conventions: section(conventions, 'How a framework that Gate does not know finds code.'),
    boundaries: section(
      v.union([v.array(contract, 'expected a list of contracts.'), contract]),
      'Who may import what.',
    ),
    rules: section(
      mapping(Object.fromEntries(rules.map((rule) => [rule.id, settingOf(rule)]))),
      'For each rule `off`, `note`, `warn`, `fail`, or a mapping of options.',
    ),
  });
}
