/** The form in which git sends a token. */
export function basicCredential(token: string): string {
  return Buffer.from(`x-access-token:${token}`).toString('base64');
}

/** For a message from git or a server, which might repeat what it was sent. */
export function withoutToken(text: string, token: string): string {
  return token ? text.replaceAll(basicCredential(token), '***').replaceAll(token, '***') : text;
}
