// The bodies of UPDATEs that no honest router sends, from AS 64511. Nearly all have a prefix of their own,
// so that none hides another on the way through the server.
import { ByteWriter, parseAddress, writeAddress } from "@sobgp/bgp-wire";
import { attribute } from "../fuzz/mutation/shapes.ts";
import { leaf, mutator } from "../fuzz/mutation/tree.ts";
import { EVERY_ATTRIBUTE, SENDER, updateSeeds } from "../fuzz/targets/update-seeds.ts";

const hex = (text) => Buffer.from(text, "hex");
const range = (count) => Array.from({ length: count }, (_, index) => index);
const whole = (flags, type, value) => attribute(flags, type, [leaf(value)]).bytes;

function octetsOf(addresses) {
  const writer = new ByteWriter();
  for (const address of addresses.split(" ")) writeAddress(writer, parseAddress(address));
  return writer.finish();
}

function pathOf(count, segmentLength) {
  const writer = new ByteWriter();
  for (let done = 0; done < count; done++) {
    if (done % segmentLength === 0) writer.u8(2).u8(Math.min(segmentLength, count - done));
    writer.u32(done === 0 ? SENDER.asn : 100_000 + done);
  }
  return whole(0x40, 2, writer.finish());
}

export class OddUpdates {
  #dice;
  #count = 0;

  constructor(dice) {
    this.#dice = dice;
  }

  *attributes(types) {
    for (const type of types) {
      for (const length of [0, 1, 3, 4, 5, 6, 7, 8, 12, 20, 40, 300]) {
        for (const value of [Buffer.alloc(length), Buffer.alloc(length, 0xff), this.#dice.bytes(length)]) {
          // Only optional transitive attributes get far, so they get most of the tries.
          const flags = this.#dice.chance(0.3) ? this.#dice.below(256) : this.#dice.pick([0xc0, 0xe0, 0xd0]);
          yield this.#body({ extra: [whole(flags, type, value)] });
        }
      }
    }
  }

  /** Routers act on some kinds, such as link bandwidth and those of EVPN. */
  *extendedCommunities() {
    for (const type of [...range(16), 0x40, 0x41, 0x42, 0x43, 0x80, 0x81, 0x82, 0xff]) {
      for (const subtype of range(24)) {
        for (const [code, size] of [
          [16, 6],
          [25, 18],
        ]) {
          const rest = this.#dice.pick([
            Buffer.alloc(size),
            Buffer.alloc(size, 0xff),
            this.#dice.bytes(size),
          ]);
          const community = Buffer.concat([Buffer.of(type, subtype), rest]);
          yield this.#body({
            extra: [whole(0xc0, code, Buffer.concat(Array(1 + this.#dice.below(3)).fill(community)))],
          });
        }
      }
    }
  }

  *prefixes() {
    for (const [family, bits] of [
      [4, 32],
      [6, 128],
    ]) {
      for (const first of [0, 0x7f, 0xa9, 0xc0, 0xe0, 0xf0, 0xfe, 0xff]) {
        for (const filler of [0, 0x80, 0xfe, 0xff]) {
          for (const length of [0, 1, 4, 8, 10, 16, 31, bits]) {
            const nlri = Buffer.alloc(1 + ((length + 7) >> 3), filler);
            nlri.set([length, first].slice(0, nlri.length));
            yield this.#body({ family, nlri });
          }
        }
      }
    }
  }

  *nextHops() {
    const ipv4 = [
      "0.0.0.0",
      "0.1.2.3",
      "127.0.0.1",
      "169.254.0.1",
      "224.0.0.5",
      "240.0.0.1",
      "255.255.255.255",
    ];
    const onLan = [0, 1, 12, 13, 14, 15, 255].map((host) => `192.0.2.${host}`);
    const ipv6 = [
      "::",
      "::1",
      "::2",
      "::ffff:0.0.0.0",
      "::ffff:127.0.0.1",
      "::ffff:192.0.2.11",
      "ff02::1",
      "fe80::",
      "fe80::11",
      "fe80::12",
      "fec0::1",
      "2001:db8::",
      "2001:db8::12",
      "2001:db8::13",
      SENDER.ipv6,
    ];
    for (const nextHop of [...ipv4, ...onLan]) yield this.#body({ family: 4, nextHop });
    for (const first of ipv6) {
      for (const nextHop of [first, ...ipv6.map((second) => `${first} ${second}`)]) {
        for (const family of [4, 6]) yield this.#body({ family, nextHop });
      }
    }
  }

  *hugeAttributes() {
    const sizes = [...range(30).map((step) => 3990 + 4 * step), 8000, 16_500, 33_000, 65_400, 65_440];
    for (const size of sizes) {
      for (const [type, unit] of [
        [8, 4],
        [16, 8],
        [25, 20],
        [32, 12],
        [200, 1],
      ]) {
        yield this.#body({ extra: [whole(0xc0, type, this.#dice.bytes(size - (size % unit)))] });
      }
    }
    for (const count of [255, 256, 500, 1000, 1010, 2000, 5000, 7900]) {
      for (const segmentLength of [1, 128, 255]) yield this.#body({ extra: [pathOf(count, segmentLength)] });
    }
    yield this.#body({ extra: range(200).map((index) => whole(0xc0, 50 + index, this.#dice.bytes(10))) });
  }

  *fuzzed(count) {
    const next = mutator(updateSeeds({ fourOctetAs: true, addPath: false }), EVERY_ATTRIBUTE);
    for (const _ of range(count)) {
      const body = Buffer.from(next(this.#dice).bytes);
      for (const [family, usual] of [
        [4, "180a0203"],
        [6, "4020010db800020003"],
      ]) {
        const at = body.indexOf(hex(usual));
        if (at >= 0) body.set(this.#freshNlri(family), at);
      }
      yield body;
    }
  }

  #freshNlri(family) {
    const number = (0x140000 + this.#count++).toString(16);
    return hex(family === 4 ? `18${number}` : `4020010db800${number}`);
  }

  /** An `extra` attribute takes the place of the usual one of its type. */
  #body({
    family = this.#dice.pick([4, 6]),
    nlri = this.#freshNlri(family),
    nextHop = SENDER[`ipv${family}`],
    extra = [],
  }) {
    const hop = octetsOf(nextHop);
    const isClassic = hop.length === 4;
    const reach = isClassic
      ? whole(0x40, 3, hop)
      : whole(
          0x80,
          14,
          Buffer.concat([Buffer.of(0, family === 4 ? 1 : 2, 1, hop.length), hop, Buffer.of(0), nlri]),
        );
    const usual = [whole(0x40, 1, Buffer.of(0)), pathOf(1, 1), reach];
    const list = Buffer.concat([
      ...usual.filter(([, type]) => !extra.some((each) => each[1] === type)),
      ...extra,
    ]);
    return Buffer.concat([
      Buffer.of(0, 0, list.length >> 8, list.length),
      list,
      isClassic ? nlri : Buffer.of(),
    ]);
  }
}
