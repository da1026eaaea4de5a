// A net for accidents. It knows shapes and names, so a short password under an innocent name passes it.

export const MASK = '[masked]';

const SECRET_FILE =
  /(^|\/)(\.env[^/]*|\.?(secrets?|credentials?)\/.*|([^/]*[._-])?(secrets?|credentials?|creds|(api|private)[_-]?keys?|local[_-]settings|settings[_-]local)(\.[^/]*)?)$/i;

export function usuallyHoldsSecrets(path: string): boolean {
  return SECRET_FILE.test(path);
}

const PRIVATE_KEY = /(-----BEGIN [A-Z ]{0,30}PRIVATE KEY[A-Z ]{0,10}-----)([^]*?)(?=-----END|$)/g;
const ISSUED = new RegExp(
  `\\b(?:${[
    /(?:AKIA|ASIA)[A-Z\d]{16}/,
    /(?:gh[pousr]_|github_pat_|glpat-|npm_|pypi-|hf_|xox[a-z]-|sk-|[sr]k_(?:live|test)_|whsec_)(?=[\w-]{0,80}[\dA-Z])[\w-]{20,}/,
    /AIza[\w-]{30,}/,
    /eyJ[\w-]{8,2000}\.[\w-]{8,}\.[\w-]*/,
  ]
    .map(({ source }) => source)
    .join('|')})`,
  'g',
);
const URL_PASSWORD = /(:\/\/[^\s:/@'"`]{0,100}:)[^\s/@'"`{$%][^\s/@'"`]{0,200}(?=@)/g;
const DSN_PASSWORD = /(["'`]\w{1,100}:)[^\s/@'"`{$%][^\s@'"`]{0,200}(?=@(?:tcp|unix)\()/g;
const AUTHORIZATION = /\b((?:Bearer|Basic) )(?=[\w.+/-]{0,80}[\d=])[\w.+/=-]{12,}/g;

const SECRET_NAME =
  /(?:(?:secret|passw(?:or)?d)(?:_[a-z\d]{1,12})?|_pass|passphrase|pwd|credentials?|token|(?:api|access|auth|private|signing|encryption|secret|master)[_-]?key)/
    .source;
/** `name = "…"` with an optional type, `"name": "…"`, `setName("…")`, and a default as in `getenv("NAME", "…")` or `env.NAME ?? "…"`. */
const GIVES =
  /(?:["'\]]{0,2}\)?(?::? [\w&'.[\]]{1,20}(?: str| \| None)?)? {0,40}(?::=|=>|={1,3}|:|\?\?|\|\||or )|["'],|\()/.source;
const NAMED = new RegExp(
  `(${SECRET_NAME}${GIVES}\\s{0,40}[a-z@]?(?:""|'')?(["'\`]))((?:\\\\.|(?!\\2)[^\\\\\\n]){4,500})(?=\\2)`,
  'gi',
);
/** A setting inside a connection string or an address. In code, a comma or a bracket would follow the value. */
const SETTING = new RegExp(
  `((?:[;?&"'][\\w-]{0,30}|=[\\w.-]{1,100} )${SECRET_NAME}=)[^\\s;&"'\`{$%(),][^\\s;&"'\`(),]{3,200}(?=[ ;&"'\`])`,
  'gi',
);
const LONG_RUN = /[\w+/-]{24,}={0,2}/g;

/** Every line keeps its place. */
export function maskKeys(text: string): string {
  return text
    .replace(
      PRIVATE_KEY,
      (_, begin: string, body: string) => begin + body.replace(/[A-Za-z\d+/=]{16,}|[\w+/]+=+/g, MASK),
    )
    .replace(ISSUED, MASK)
    .replace(URL_PASSWORD, `$1${MASK}`)
    .replace(DSN_PASSWORD, `$1${MASK}`)
    .replace(SETTING, `$1${MASK}`)
    .replace(AUTHORIZATION, `$1${MASK}`)
    .replace(NAMED, (whole, name: string, _, value: string) => (/\$\{|^\W*$/.test(value) ? whole : name + MASK))
    .replace(LONG_RUN, (run) => (looksRandom(run) ? MASK : run));
}

/** Names and paths are made of words. A key keeps changing between digits, capitals and small letters. */
function looksRandom(run: string): boolean {
  if (/(?<![a-z])(?=[a-f]{0,31}\d)[a-f\d]{32}/i.test(run)) return true;
  const pieces = run.match(/[A-Z]?[a-z]+|[A-Z]+|\d+/g) ?? [];
  const { length } = pieces.join('');
  return length >= 20 && /\d/.test(run) && /[a-z]/i.test(run) && length / pieces.length < 2.9;
}
