import { parseOwners, type OwnersOf } from '../records/owners.js';
import type { Snapshot } from '../snapshot/types.js';
import { once } from '../support/collections.js';
import { decodeText } from '../support/encodings.js';

const PLACES = ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS'];
/** GitHub does not load a file of this size. */
const TOO_MANY_BYTES = 3 * 1024 * 1024;

/** Only the first file found counts. It is the base's, so that a change cannot choose who hears of it. */
export async function loadOwners(base: Snapshot): Promise<OwnersOf | undefined> {
  const place = PLACES.find((path) => base.entries.get(path)?.kind === 'file');
  if (place === undefined) return undefined;
  const { bytes, problem } = await base.read(place);
  if (problem !== undefined || bytes.length >= TOO_MANY_BYTES) return undefined;
  const parsed = once(() => parseOwners(decodeText(bytes) ?? ''));
  return (path) => parsed()(path);
}
