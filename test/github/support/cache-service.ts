/** The Actions cache service and the blob store behind it. `archives` maps a key to its bytes. */
export function serveCache(archives, request, url, sent) {
  const [, kind, ...rest] = url.pathname.split('/');
  const name = rest.at(-1);
  const urlOf = (key) => `${url.origin}/archives/account/container/${key}`;
  if (kind === 'archives' && request.method === 'PUT') {
    archives.set(name, sent);
    return { status: 201, body: '' };
  }
  if (kind === 'archives') return { body: archives.get(name) };

  const { key, restore_keys: prefixes = [] } = JSON.parse(sent.toString());
  if (name === 'CreateCacheEntry') return { body: { ok: true, signed_upload_url: urlOf(key) } };
  if (name === 'FinalizeCacheEntryUpload') return { body: { ok: true, entry_id: String(archives.size) } };
  const match = [...archives.keys()].findLast((saved) => [key, ...prefixes].some((start) => saved.startsWith(start)));
  return { body: match ? { ok: true, signed_download_url: urlOf(match), matched_key: match } : { ok: false } };
}
