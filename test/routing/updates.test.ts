// UPDATEs written out by hand, as our own encoder would never send them.
import { MessageType } from "@sobgp/bgp-wire";
import { expect, test } from "vitest";
import { eventually } from "../support/member.ts";
import { client, runSpeaker } from "../support/speaker.ts";
import { expectPrefixes } from "./exchange.ts";

const ORIGIN_AND_PATH = "40010100 40020602010000fbff";
const NEXT_HOP = "4003047f00000b";

function update(attributes, nlri = "") {
  const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
  return Buffer.concat([Uint8Array.of(0, 0, 0, hex(attributes).length), hex(attributes), hex(nlri)]);
}

test("a fault costs a member its route or its session, as RFC 7606 says, and costs others nothing", async () => {
  const speaker = await runSpeaker({ neighbors: [client(11), client(12)] });
  const [source, watcher] = await Promise.all([speaker.join(11), speaker.join(12)]);
  const send = (body) => source.sendMessage(MessageType.Update, body);

  // IPv4 in MP_REACH_NLRI, with a LOCAL_PREF and a short AGGREGATOR that are both discarded.
  send(update(`800e0f 000101 04 7f00000b 00 100a01 100a02 ${ORIGIN_AND_PATH} 400504000000c8 c0070100`));
  await expectPrefixes(watcher, ["10.1.0.0/16", "10.2.0.0/16"]);
  expect(watcher.routes.get("10.1.0.0/16")).toMatchObject({
    nextHop: "127.0.0.11",
    attributes: { localPref: undefined, aggregator: undefined },
  });

  const shortCommunity = update(`${ORIGIN_AND_PATH} ${NEXT_HOP} c00803010203`, "100a01");
  send(shortCommunity);
  await expectPrefixes(watcher, ["10.2.0.0/16"]);
  expect(await eventually(() => speaker.logged("treated as withdrawn")[0])).toMatchObject({
    prefixes: ["10.1.0.0/16"],
    body: shortCommunity.toString("hex"),
  });

  send(update(`${ORIGIN_AND_PATH} ${NEXT_HOP}`, "210a01000000"));
  expect(await source.closed()).toBe("3/10");
  await expectPrefixes(watcher, []);
  expect([watcher.isClosed, watcher.faults]).toEqual([false, []]);
});
