import pino from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { Speaker } from "../../packages/speaker/src/speaker.ts";
import { scratchFolder } from "../support/cli.ts";
import { Member } from "../support/member.ts";
import { pdu, playing, prefixPdu, response } from "./caches.ts";
import { configOf } from "./service.ts";

test("no invalid route gets out while a cache loads, and it is judged again when the data expires", async () => {
  const cache = await playing();
  const neighbors = [
    { address: "127.0.0.1", asn: 64511, passive: true },
    { address: "::1", asn: 64512, passive: true },
  ];
  const settings = {
    listen: ["127.0.0.1:0", "[::1]:0"],
    neighbors,
    rpki: { rtr: [cache.address], startupWait: 600 },
  };
  const speaker = await Speaker.start(configOf(settings, scratchFolder()), pino({ level: "silent" }));
  onTestFinished(() => speaker.close());
  const [source, client] = await Promise.all(
    neighbors.map((each, at) => Member.join(speaker.listening[at].port, each)),
  );
  const announced = vi.spyOn(client.routes, "set");
  source.announce(["10.1.0.0/16", "10.2.0.0/16"]);
  await expect.poll(() => [...speaker.neighbors[0].adjRibIn.verdicts(4).values()]).toEqual([2]);

  await expect.poll(() => cache.received).toHaveLength(1);
  cache.send(response(2, [prefixPdu(2, 1)]));
  await expect.poll(() => client.prefixes()).toEqual(["10.2.0.0/16"]);
  expect(announced).toHaveBeenCalledOnce();

  cache.send(pdu(2, 0, 7, 2) + response(2, [], { serial: 2, timers: [1, 1, 2] }));
  await expect.poll(() => client.prefixes()).toEqual(["10.1.0.0/16", "10.2.0.0/16"]);
});
