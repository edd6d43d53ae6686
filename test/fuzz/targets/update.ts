// UPDATEs, and onward through the RIB to the encoder. The members throw if what they are sent has a fault.
import assert from "node:assert";
import { decodeUpdate, ProtocolError } from "@sobgp/bgp-wire";
import { Exchange } from "../../../packages/rib/test/exchange.ts";
import { mutator } from "../mutation/tree.ts";
import { EVERY_ATTRIBUTE, SENDER, updateSeeds } from "./update-seeds.ts";

const FORMATS = [true, false].flatMap((fourOctetAs) =>
  [true, false].map((addPath) => ({ fourOctetAs, addPath })),
);
const AUDIENCE = [
  { role: true },
  { family: 6, addPath: true },
  { fourOctetAs: false, extendedNextHop: true },
  { relation: "customer", maxLength: 0xffff },
  { relation: "internal", family: 6 },
];
const INPUTS_FOR_EACH_RIB = 2000;

function openExchange(dice) {
  const exchange = new Exchange({ blackhole: dice.chance(0.5), asSet: dice.pick(["accept", "reject"]) });
  const sender = exchange.join(SENDER.asn, { host: 11 });
  // Two at a time, since each costs as much as all the rest.
  const audience = [64514, 64515].map((asn) => exchange.join(asn, dice.pick(AUDIENCE)));
  return { exchange, sender, audience, inputs: 0 };
}

function closeExchange({ exchange, sender, audience }) {
  sender.disconnect();
  exchange.settle();
  assert.deepEqual(
    audience.flatMap((member) => member.paths()),
    [],
    "routes outlived their sender",
  );
}

export function update() {
  let open: ReturnType<typeof openExchange> | undefined;
  return {
    next: mutator(FORMATS.flatMap(updateSeeds), EVERY_ATTRIBUTE),
    refusal: ProtocolError,
    check({ bytes, seed: { fourOctetAs, addPath } }, dice) {
      const source = dice.chance(0.9) ? "ebgp" : "ibgp";
      const { withdrawn, announced } = decodeUpdate(bytes, {
        fourOctetAs,
        source,
        addPath: addPath ? [4, 6] : [],
      });
      open ??= openExchange(dice);
      const { exchange, sender } = open;
      return () => {
        for (const nlri of withdrawn) sender.input.withdraw(nlri);
        for (const { nlri, nextHop, attributes } of announced)
          sender.input.announce(nlri, nextHop, attributes);
        exchange.settle();
        if (++open.inputs < INPUTS_FOR_EACH_RIB) return;
        const full = open;
        open = undefined;
        closeExchange(full);
      };
    },
  };
}
