// Resources as people write them: 10.0.0.0/8, 10.0.0.5-10.0.0.9, AS64500, 64500-64510, ipv4:inherit.
// Outside the resource PKI there are also RDI7, "224.0.0.0/8 (SAFI 2)" and ipv4/2:inherit.
import { addressBits, formatAddress, parseAddress, parseAsn, parsePrefix, TextError } from "@sobgp/bgp-wire";
import { hostBitsOf, mergeRanges, type Range } from "./ranges.ts";
import {
  addressOfValue,
  addressValue,
  familyOfKind,
  type ResourceKind,
  type Resources,
  rangeOfPrefix,
} from "./resources.ts";

const UNQUALIFIED_KINDS = ["as", "rdi", "ipv4", "ipv6"] as const;
const MAX_SAFI = 255;

export function parseResources(items: readonly string[]): Resources {
  const ranges = new Map<ResourceKind, Range[]>();
  const inherited = new Set<ResourceKind>();
  for (const item of items.map((text) => text.trim())) {
    if (/(?:^|:)inherit$/i.test(item)) {
      inherited.add(parseInherit(item));
      continue;
    }
    const [, block = item, safi] = /^(.*)\(SAFI (\d+)\)$/i.exec(item) ?? [];
    const [unqualified, range] = parseItem(block.trim());
    const kind = withSafi(item, unqualified, safi);
    if (range[0] > range[1]) throw new TextError(item, "ends before it starts");
    const list = ranges.get(kind) ?? [];
    ranges.set(kind, list);
    list.push(range);
  }
  const resources = new Map<ResourceKind, Range[] | "inherit">();
  for (const [kind, list] of ranges) resources.set(kind, mergeRanges(list));
  for (const kind of inherited) {
    if (resources.has(kind))
      throw new TextError(`${kind}:inherit`, `cannot stand beside other ${kind} resources`);
    resources.set(kind, "inherit");
  }
  return resources;
}

function parseInherit(item: string): ResourceKind {
  const [, name, safi] = /^(\w+)(?:\/(\d+))?:inherit$/.exec(item.toLowerCase()) ?? [];
  const kind = UNQUALIFIED_KINDS.find((each) => each === name);
  if (kind === undefined) throw new TextError(item, "must be as:inherit, ipv4:inherit or ipv6:inherit");
  return withSafi(item, kind, safi);
}

function withSafi(item: string, kind: ResourceKind, safi: string | undefined): ResourceKind {
  if (safi === undefined) return kind;
  const family = familyOfKind(kind);
  if (family === undefined) throw new TextError(item, "has a SAFI, which only addresses can have");
  if (Number(safi) > MAX_SAFI) throw new TextError(item, `has a SAFI above ${MAX_SAFI}`);
  return `ipv${family}/${Number(safi)}`;
}

function parseItem(item: string): [ResourceKind, Range] {
  if (item.includes("/")) {
    const prefix = parsePrefix(item);
    return [`ipv${prefix.family}`, rangeOfPrefix(prefix)];
  }
  const [from, to = from, ...extra] = item.split("-").map((end) => end.trim());
  if (extra.length > 0) throw new TextError(item, "is not a range such as 64500-64510");
  const identifier = (text: string): bigint => BigInt(parseAsn(text.replace(/^RDI/i, "")));
  if (!/:|\..*\./.test(from)) return [/^RDI/i.test(from) ? "rdi" : "as", [identifier(from), identifier(to)]];
  const [first, last] = [parseAddress(from), parseAddress(to)];
  if (first.family !== last.family) throw new TextError(item, "mixes IPv4 and IPv6");
  return [`ipv${first.family}`, [addressValue(first), addressValue(last)]];
}

export function formatResources(resources: Resources): string[] {
  return [...resources].flatMap(([kind, choice]) =>
    choice === "inherit" ? `${kind}:inherit` : choice.map((range) => formatRange(kind, range)),
  );
}

export function formatRange(kind: ResourceKind, range: Range): string {
  const [first, last] = range;
  const family = familyOfKind(kind);
  if (family === undefined) return `${kind.toUpperCase()}${first}${first === last ? "" : `-${last}`}`;
  const [from, to] = range.map((value) => formatAddress(addressOfValue(family, value)));
  const hostBits = hostBitsOf(range);
  const text = hostBits === undefined ? `${from}-${to}` : `${from}/${addressBits(family) - hostBits}`;
  const [, safi] = kind.split("/");
  return safi === undefined ? text : `${text} (SAFI ${safi})`;
}
