/** The URL prefixes that may be fetched. A URL in a certificate is anybody's text until it is verified (§7.5). */
export class AllowList {
  readonly #prefixes: readonly URL[];

  constructor(prefixes: readonly string[]) {
    this.#prefixes = prefixes.map((prefix) => new URL(prefix));
  }

  /**
   * The URL as it would be fetched, if it is allowed. Parsed forms are compared, so that neither
   * `https://good.example.evil.example` nor `/allowed/../secret` passes for what it starts with.
   */
  resolve(text: string, base?: string): string | undefined {
    if (!URL.canParse(text, base)) return undefined;
    const url = new URL(text, base);
    if (url.protocol !== "http:" && url.protocol !== "https:") return undefined;
    if (url.username !== "" || url.password !== "" || mayClimb(url.pathname)) return undefined;
    url.hash = "";
    const path = url.pathname + url.search;
    const allowed = this.#prefixes.some(
      (prefix) => prefix.origin === url.origin && path.startsWith(prefix.pathname + prefix.search),
    );
    return allowed ? url.href : undefined;
  }
}

/** Spellings of ".." and "/" that survive parsing here, but that some servers act on. */
function mayClimb(path: string): boolean {
  return /%2e|%2f|%5c|%25|\/\.\./i.test(path);
}
