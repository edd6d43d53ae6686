import {
  ByteWriter,
  HEADER_LENGTH,
  PathAttributes,
  parseAddress,
  parsePrefix,
  SegmentType,
  sequenceOf,
  UpdateEncoder,
} from "@sobgp/bgp-wire";
import { attribute, updateTree } from "../mutation/shapes.ts";
import { leaf } from "../mutation/tree.ts";

export const SENDER = { asn: 64511, ipv4: "192.0.2.11", ipv6: "2001:db8::11" };

const asPath = sequenceOf([SENDER.asn, 4_200_000_000, 64496]);
const VALUES = [
  { asPath },
  {
    asPath,
    med: 5,
    atomicAggregate: true,
    aggregator: { asn: 4_200_000_000, address: parseAddress("192.0.2.99") },
    communities: [0xfbff0001, 0xffff0000],
    extendedCommunities: [Buffer.from("0002fbff00000001", "hex"), Buffer.from("4004fbff00000001", "hex")],
    largeCommunities: [
      [64511, 1, 2],
      [64500, 101, 0],
    ],
    unknown: [{ flags: 0xc0, type: 200, value: Buffer.from("opaque") }],
  },
  { asPath, localPref: 200, originatorId: 7, clusterList: [1, 2], communities: [0xffff029a, 0x0000fc02] },
  { asPath: [...asPath, { type: SegmentType.Set, asns: [64497, 64498] }], onlyToCustomer: SENDER.asn },
];
const PREFIXES = { 4: ["10.1.0.0/16", "10.2.3.0/24"], 6: ["2001:db8:1::/48", "2001:db8:2:3::/64"] };
const NEXT_HOPS = [
  [4, { address: parseAddress(SENDER.ipv4) }],
  [4, { address: parseAddress(SENDER.ipv6) }],
  [6, { address: parseAddress(SENDER.ipv6) }],
  [6, { address: parseAddress(SENDER.ipv6), linkLocal: parseAddress("fe80::11") }],
];

/** The bodies of announcements and withdrawals, as we would write them in this format. */
export function updateSeeds({ fourOctetAs, addPath }) {
  return NEXT_HOPS.flatMap(([family, nextHop]) =>
    [...VALUES, undefined].map((values) => {
      const writer = new ByteWriter();
      const encoder = new UpdateEncoder(writer, { family, fourOctetAs, addPath });
      if (values) encoder.announce(PathAttributes.of(values), nextHop);
      for (const prefix of PREFIXES[family]) encoder.add(parsePrefix(prefix), 1);
      encoder.flush();
      return { tree: updateTree(Buffer.from(writer.finish().subarray(HEADER_LENGTH))), fourOctetAs, addPath };
    }),
  );
}

/** One of every type, for grafting. */
export const EVERY_ATTRIBUTE = Array.from({ length: 256 }, (_, type) =>
  attribute(0xc0, type, [leaf(Buffer.alloc(type === 25 ? 20 : 8, 1))]),
);
