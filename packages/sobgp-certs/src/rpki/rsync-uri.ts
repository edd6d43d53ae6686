const HOST = /^(?:[a-z0-9][a-z0-9._-]*|\[[\da-f:]+\])(?::\d{1,5})?$/i;
/** Printable ASCII without a backslash. Nothing is ever percent-decoded. */
const SEGMENT = /^[!-[\]-~]+$/;

export function isRsyncUri(uri: string | undefined): uri is string {
  return uri !== undefined && /^rsync:\/\/[^/]/i.test(uri);
}

/**
 * The host, in lower case, and the parts of the path (RFC 5781). Undefined unless each can serve as a
 * file name, so that no URI leads out of the folder that mirrors them.
 */
export function rsyncSegments(uri: string): string[] | undefined {
  if (!isRsyncUri(uri)) return undefined;
  const [host, ...path] = uri.slice("rsync://".length).replace(/\/$/, "").split("/");
  const isSafe = (segment: string): boolean => SEGMENT.test(segment) && segment !== "." && segment !== "..";
  return HOST.test(host) && path.length > 0 && path.every(isSafe) ? [host.toLowerCase(), ...path] : undefined;
}
