// A made-up Internet with the proportions of the real one: about twelve prefixes for each origin and
// six for each attribute set, paths of four or five ASes, and a few networks far larger than the rest.
import {
  type Family,
  ipv4Address,
  type LargeCommunity,
  PathAttributes,
  type Prefix,
  prefixOf,
  sequenceOf,
} from "@sobgp/bgp-wire";
import { Random } from "./random.ts";
import { memberAsn, type Offer, SERVER_ASN, type Workload } from "./workload.ts";

export interface Shape {
  readonly members: number;
  readonly prefixes: number;
  /** The most members that announce one prefix. */
  readonly announcers: number;
  /** Whether every tenth member withholds its routes from one other. */
  readonly steering?: boolean;
}

const IPV6_SHARE = 0.18;
const FIRST_TRANSIT = 1000;
const FIRST_ORIGIN = 131_072;
const IPV4_SLOTS = 2 ** 21;

export function syntheticWorkload(shape: Shape, seed: number): Workload {
  if (shape.prefixes > IPV4_SLOTS) throw new RangeError(`at most ${IPV4_SLOTS} prefixes`);
  const random = new Random(seed);
  const transitCount = 10 + Math.floor(shape.prefixes / 100);
  const prefixes: Prefix[] = [];
  const offers: Offer[] = [];
  for (let group = 0; prefixes.length < shape.prefixes; group++) {
    const family = random.chance(IPV6_SHARE) ? 6 : 4;
    const size = 1 + random.skewed(random.chance(0.02) ? 400 : 14);
    const indexes: number[] = [];
    while (indexes.length < size && prefixes.length < shape.prefixes) {
      indexes.push(prefixes.push(prefixAt(prefixes.length, family, random)) - 1);
    }
    const announcers = new Set(
      Array.from({ length: 1 + random.below(shape.announcers) }, () => random.skewed(shape.members)),
    );
    for (const member of announcers) {
      const transits = Array.from(
        { length: 1 + random.below(4) },
        () => FIRST_TRANSIT + random.skewed(transitCount),
      );
      const path = [memberAsn(member), ...new Set(transits), FIRST_ORIGIN + (group >> 1)];
      const withheldFrom =
        shape.steering && member % 10 === 1
          ? (member + 1 + random.below(shape.members - 1)) % shape.members
          : undefined;
      offers.push({
        member,
        family,
        prefixes: indexes,
        withheldFrom,
        attributes: attributesFor(path, withheldFrom, random),
      });
    }
  }
  return { memberCount: shape.members, prefixes, offers };
}

/** Each index has a /22 or a /40 of its own, scattered over the address space. */
function prefixAt(index: number, family: Family, random: Random): Prefix {
  const slot = Math.imul(index, 0x2f0b4c47) & (IPV4_SLOTS - 1);
  if (family === 6) {
    const address = { family, w0: 0x2a000000 | (slot >> 4), w1: slot << 28, w2: 0, w3: 0 };
    return prefixOf(address, random.chance(0.6) ? 48 : 36 + 4 * random.below(3));
  }
  // From 1.0.0.0 to 64.255.255.255, and from 128.0.0.0 to 191.255.255.255: clear of loopback.
  const start = slot * 1024 + (slot < IPV4_SLOTS / 2 ? 2 ** 24 : 2 ** 30);
  return prefixOf(ipv4Address(start), random.chance(0.65) ? 24 : 22 + random.below(2));
}

function attributesFor(path: number[], withheldFrom: number | undefined, random: Random): PathAttributes {
  const origin = path[path.length - 1];
  const prepends = random.chance(0.12) ? new Array<number>(1 + random.below(4)).fill(origin) : [];
  const largeCommunities: LargeCommunity[] = random.chance(0.15) ? [[origin, 1, random.below(50)]] : [];
  if (withheldFrom !== undefined) largeCommunities.push([SERVER_ASN, 0, memberAsn(withheldFrom)]);
  return PathAttributes.of({
    origin: random.chance(0.1) ? 2 : 0,
    asPath: sequenceOf([...path, ...prepends]),
    med: random.chance(0.3) ? random.below(1000) : undefined,
    aggregator: random.chance(0.1)
      ? { asn: origin, address: ipv4Address(0x0a000001 + random.below(999)) }
      : undefined,
    communities: Array.from(
      { length: random.skewed(16) },
      (_, index) => path[1] * 0x10000 + 100 * index + random.below(40),
    ),
    largeCommunities,
  });
}
