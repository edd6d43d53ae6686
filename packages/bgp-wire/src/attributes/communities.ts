import { parseAsn } from "../address/asn.ts";
import { TextError } from "../address/text-error.ts";

/** RFC 1997, RFC 7999 and RFC 8326. A standard community is one unsigned 32-bit number. */
export const Community = {
  GracefulShutdown: 0xffff0000,
  Blackhole: 0xffff029a,
  NoExport: 0xffffff01,
  NoAdvertise: 0xffffff02,
  NoExportSubconfed: 0xffffff03,
} as const;

/** RFC 8092 §3. */
export type LargeCommunity = readonly [administrator: number, first: number, second: number];

const NAMED: ReadonlyMap<string, number> = new Map([
  ["graceful-shutdown", Community.GracefulShutdown],
  ["blackhole", Community.Blackhole],
  ["no-export", Community.NoExport],
  ["no-advertise", Community.NoAdvertise],
  ["no-export-subconfed", Community.NoExportSubconfed],
]);

export function formatCommunity(community: number): string {
  return `${community >>> 16}:${community & 0xffff}`;
}

/** Reads `64500:100`, or a well-known name such as `no-export`. */
export function parseCommunity(text: string): number {
  const named = NAMED.get(text.toLowerCase().replaceAll("_", "-"));
  if (named !== undefined) return named;
  const halves = /^(\d{1,5}):(\d{1,5})$/.exec(text)?.slice(1).map(Number);
  if (halves === undefined || halves.some((half) => half > 0xffff)) {
    throw new TextError(text, "is not a community: two numbers up to 65535, such as 64500:100");
  }
  return halves[0] * 0x10000 + halves[1];
}

export function formatLargeCommunity(community: LargeCommunity): string {
  return community.join(":");
}

export function parseLargeCommunity(text: string): LargeCommunity {
  const match = /^([^:]+):(\d{1,10}):(\d{1,10})$/.exec(text);
  if (match === null || Math.max(Number(match[2]), Number(match[3])) > 0xffffffff) {
    throw new TextError(text, "is not a large community: three 32-bit numbers, such as 64500:1:2");
  }
  return [parseAsn(match[1]), Number(match[2]), Number(match[3])];
}

/** The first of each, in order: duplicates are neither kept nor sent (RFC 8092 §3). */
export function distinctLargeCommunities(communities: readonly LargeCommunity[]): readonly LargeCommunity[] {
  if (communities.length < 2) return communities;
  // Comparing pairs needs no strings, but is quadratic.
  if (communities.length > 32) return [...new Map(communities.map((each) => [each.join(), each])).values()];
  return communities.filter(
    (a, index) => communities.findIndex((b) => a[2] === b[2] && a[1] === b[1] && a[0] === b[0]) === index,
  );
}

/** Route targets and origins by name (RFC 4360 §4, §5; RFC 5668), anything else as hexadecimal. */
export function formatExtendedCommunity(community: Uint8Array): string {
  const octets = Buffer.from(community);
  const [type, subtype] = octets;
  if (type > 2 || (subtype !== 2 && subtype !== 3)) return `0x${octets.toString("hex")}`;
  const name = subtype === 2 ? "rt" : "ro";
  if (type === 0) return `${name}:${octets.readUInt16BE(2)}:${octets.readUInt32BE(4)}`;
  return `${name}:${type === 1 ? octets.subarray(2, 6).join(".") : octets.readUInt32BE(2)}:${octets.readUInt16BE(6)}`;
}
