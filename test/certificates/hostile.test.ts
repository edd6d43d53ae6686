import { certificateRequest, encodeSecurity } from "@sobgp/bgp-wire";
import { validityListOf } from "@sobgp/sobgp-certs";
import { expect, test } from "vitest";
import { eventually } from "../support/member.ts";
import { altered, runLive, sendWithoutEnd } from "./live.ts";
import { idsOf, sobgpNeighbor } from "./security-member.ts";
import { holder, REGISTRY, world } from "./station.ts";

/** Of the Originating AS, past the header and its own TLV's. */
const SIGNER_OFFSET = 8;
const hundred = (make) => (round) => Array.from({ length: 100 }, (_, index) => make(round * 100 + index + 1));

test("honest routes and certificates flow, in a small heap, past four kinds of flood", {
  timeout: 120_000,
}, async () => {
  const honest = holder(64511, "10.1.0.0/16");
  const greedy = holder(64515, "10.5.0.0/16");
  const speaker = await runLive({
    files: [honest.entitycert, greedy.entitycert],
    neighbors: [1, 2, 3, 4, 5, 6].map((number) => sobgpNeighbor(number)),
    limits: {
      certificatesPerSigner: 50,
      signatureChecksPerSecond: 50,
      pendingPerNeighbor: 300,
      logLinesPerMinute: 20,
    },
    nodeOptions: ["--max-old-space-size=64"],
  });
  const [origin, witness, forger, stranger, issuer, asker] = await Promise.all(
    [1, 2, 3, 4, 5, 6].map((number) => speaker.join(number)),
  );

  const template = world.asPolicy(64511, { serial: 2 ** 31, transit: Array(100).fill(666) });
  const forgeries = hundred((number) => altered(template, -4, number));
  const orphans = hundred((number) => altered(template, SIGNER_OFFSET, 100_000 + number));
  // Correctly signed, each for another block that the signer does not hold.
  const claim = (number) =>
    world.prefixPolicy(64515, world.authcert(64515, 64515, `11.${number >> 8}.${number & 255}.0/24`));
  const request = { type: "request", request: certificateRequest() };
  sendWithoutEnd(forger, (round) => forger.encode(forgeries(round)));
  sendWithoutEnd(stranger, (round) => stranger.encode(orphans(round)));
  sendWithoutEnd(asker, () => encodeSecurity(Array(100).fill(request), 4096));
  asker.member.stopReading();
  const claims = Array.from({ length: 300 }, (_, number) => claim(number));
  sendWithoutEnd(issuer, () => issuer.encode(claims));

  const loggedOf = (text, { member }) =>
    speaker.logged(text).filter(({ neighbor }) => neighbor === member.address);
  for (const peer of [forger, stranger, issuer, asker])
    await eventually(() => loggedOf("read more slowly", peer).length > 0, "throttling");

  origin.give(honest.policy);
  origin.member.announce("10.1.0.0/16");
  await expect.poll(() => witness.member.prefixes()).toEqual(["10.1.0.0/16"]);
  // A signer that is over its limit can still revoke, and so can the registry.
  const greedyList = world.asPolicy(64515);
  const revocation = world.asPolicy(REGISTRY, {
    authcertValidity: validityListOf(1, 99, [honest.grant.serial]),
  });
  origin.give([greedyList, revocation]);
  await expect.poll(() => witness.member.prefixes()).toEqual([]);

  expect(witness.ids().sort()).toEqual(
    idsOf(honest.entitycert, greedy.entitycert, honest.policy, greedyList, revocation).sort(),
  );
  expect([origin, witness, forger, stranger, issuer, asker].filter(({ member }) => member.isClosed)).toEqual(
    [],
  );
  expect(loggedOf("is invalid", forger).length).toBeLessThan(100);
  expect(speaker.child.exitCode).toBeNull();
});
