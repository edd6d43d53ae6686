// What caches and route collectors write: RTR and MRT.
import assert from "node:assert";
import {
  DecodeError,
  encodeRtrPdu,
  formatAsPath,
  formatPrefix,
  MrtReader,
  MrtTableWriter,
  parseAddress,
  parsePrefix,
  RTR_DEFAULT_TIMERS,
  RtrError,
  RtrStream,
} from "@sobgp/bgp-wire";
import { countedAttributes, mrtRecord, rtrTree, updateMessage } from "../mutation/shapes.ts";
import { frame, leaf, mutator } from "../mutation/tree.ts";
import { SENDER, updateSeeds } from "./update-seeds.ts";

const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");

export function rtr() {
  const vrp = (text) => ({
    type: "prefix",
    announce: true,
    prefix: parsePrefix(text),
    maxLength: 32,
    asn: 64511,
  });
  const at = { session: 7, serial: 9 };
  const exchanges = [
    [
      { type: "cache-response", ...at },
      vrp("10.0.0.0/8"),
      vrp("2001:db8::/32"),
      { type: "end-of-data", ...at, timers: RTR_DEFAULT_TIMERS },
    ],
    [
      { type: "serial-notify", ...at },
      { type: "serial-query", ...at },
      { type: "reset-query" },
      { type: "cache-reset" },
    ],
    [{ type: "error-report", code: 2, erroneousPdu: hex("0102 0000 00000008"), text: "no data" }],
  ];
  const written = [0, 1, 2].flatMap((version) =>
    exchanges.map((pdus) => Buffer.concat(pdus.map((pdu) => encodeRtrPdu(version, pdu)))),
  );
  // We write neither ASPAs, in either layout, nor router keys.
  const others = [
    "020b 0100 00000014 0000fbff 0000fc00 0000fc01",
    "020b 0000 00000014 01000001 0000fbff 0000fc00",
    `0109 0100 00000024 ${"ab".repeat(28)}`,
  ].map(hex);
  return {
    next: mutator([...written, ...others].map((bytes) => ({ tree: rtrTree(bytes) }))),
    refusal: RtrError,
    check({ bytes }, dice) {
      const stream = new RtrStream();
      try {
        for (const chunk of dice.chunks(bytes)) {
          stream.push(chunk);
          for (let pdu = stream.next(); pdu; pdu = stream.next()) {
            if (pdu.type !== "prefix") continue;
            assert(
              pdu.prefix.length <= pdu.maxLength && pdu.maxLength <= (pdu.prefix.family === 4 ? 32 : 128),
            );
          }
        }
      } catch (error) {
        if (error instanceof RtrError) stream.refusal(dice.below(3), error);
        throw error;
      }
    },
  };
}

function mrtFiles() {
  const peer = { address: parseAddress(SENDER.ipv4), asn: SENDER.asn, routerId: 11 };
  const written = new MrtTableWriter(1, [peer, { ...peer, address: parseAddress(SENDER.ipv6) }], 0).take();
  const index = mrtRecord(13, 1, [leaf(Buffer.from(written.subarray(12)))]);
  const field = (text) => leaf(hex(text));
  return [true, false].flatMap((fourOctetAs) =>
    [true, false].flatMap((addPath) =>
      updateSeeds({ fourOctetAs, addPath }).flatMap(({ tree }) => {
        const ases = field(fourOctetAs ? "0000fbff 0000fbf4" : "fbff fbf4");
        const session = [ases, field("0000 0001 c000020b c0000201")];
        const subtype = addPath ? 8 + Number(fourOctetAs) : fourOctetAs ? 4 : 1;
        const message = [...session, updateMessage(tree.bytes)];
        const stateChange = mrtRecord(16, fourOctetAs ? 5 : 0, [...session, field("0006 0001")]);
        const attributes = countedAttributes(tree.children[1].bytes.subarray(2));
        const entry = [field("0001 00000001"), field(addPath ? "00000007" : ""), attributes];
        const table = fourOctetAs
          ? [index, mrtRecord(13, addPath ? 10 : 4, [field("00000000 20 20010db8 0001"), ...entry])]
          : [mrtRecord(12, 1, [field("0000 0001 0a010000 10 01 00000001 c000020b fbff"), attributes])];
        return [
          [mrtRecord(16, subtype, message), stateChange],
          [mrtRecord(17, subtype, [field("00000001"), ...message])],
          table,
        ];
      }),
    ),
  );
}

export function mrt() {
  return {
    next: mutator(mrtFiles().map((records) => ({ tree: frame(records) }))),
    refusal: DecodeError,
    check({ bytes }, dice) {
      const reader = new MrtReader();
      const events = dice.chunks(bytes).flatMap((chunk) => [...reader.read(chunk)]);
      reader.end();
      const damaged = events.find(({ kind }) => kind === "damaged");
      // Prefixes and attributes are read on demand, and by then nothing may be wrong with them.
      for (const { withdrawn = [], announced = [] } of events) {
        for (const nlri of [...withdrawn, ...announced.map((each) => each.nlri)]) nlri.forEach(formatPrefix);
        for (const { attributes } of announced) {
          const { asPath, communities, largeCommunities, extendedCommunities, aggregator, med } = attributes;
          const numbers = [
            ...communities,
            ...largeCommunities.flat(),
            extendedCommunities.length,
            aggregator?.asn ?? 0,
            med ?? 0,
          ];
          assert(numbers.every(Number.isInteger) && !formatAsPath(asPath).includes("NaN"));
        }
      }
      if (damaged) throw damaged.error;
    },
  };
}
