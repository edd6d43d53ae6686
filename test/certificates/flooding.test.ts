import { certificateRequest, parseAddress } from "@sobgp/bgp-wire";
import { expect, test, vi } from "vitest";
import { eventually } from "../support/member.ts";
import { idsOf, sobgpNeighbor } from "./security-member.ts";
import { holder, REGISTRY, startStation, world } from "./station.ts";

const provider = holder(64501, "10.1.0.0/16", { ca: true });
const customerKey = world.entitycert(64501, 64502);
const customerPolicy = world.prefixPolicy(64502, world.authcert(64501, 64502, "10.1.2.0/24"));
const links = world.asPolicy(64502, { transit: [64501] });
const issuersFirst = [provider.entitycert, customerKey, provider.policy, customerPolicy, links];
const other = holder(64503, "2001:db8::/32");

test("a new neighbor gets what is valid and may travel, issuers first, and then routes", async () => {
  const staying = [world.crl(REGISTRY, [999]), other.grant, other.policy, world.anchor(64509)];
  const station = await startStation({ files: [...issuersFirst.toReversed(), ...staying] });
  const peer = await station.join(1);
  await eventually(() => peer.member.updateCount > 0);
  expect(peer.ids()).toEqual(idsOf(issuersFirst));
});

test("a certificate goes once to each neighbor that did not send it, when it becomes valid", async () => {
  const station = await startStation();
  const [first, second, third] = await Promise.all([1, 2, 3].map((number) => station.join(number)));
  first.give(provider.policy);
  await expect.poll(() => station.neighbor(1).counts.pending).toBe(1);
  second.give([provider.policy, provider.entitycert]);
  await third.gets(provider.policy);
  third.give(provider.entitycert);
  await expect.poll(() => station.neighbor(3).counts.duplicate).toBe(1);
  await station.add(other.entitycert);
  await Promise.all([first, second, third].map((peer) => peer.gets(other.entitycert)));
  expect(first.ids()).toEqual(idsOf(provider.entitycert, other.entitycert));
  expect(second.ids()).toEqual(idsOf(other.entitycert));
  expect(third.ids()).toEqual(idsOf(provider.entitycert, provider.policy, other.entitycert));
});

test("bad certificates are counted and logged, keep no good one out, and leave the session up", async () => {
  const station = await startStation({ files: [provider.entitycert] });
  const [peer, witness] = await Promise.all([station.join(1), station.join(2)]);
  const forged = world.prefixPolicy(64501, provider.grant, undefined, {
    serial: provider.policy.serial,
    signingKey: world.key("forger"),
  });
  const padded = world.asPolicy(64501, { references: Array(33).fill({ issuer: 1, serial: 1 }) });
  const junk = { kind: "entitycert", bytes: Buffer.from("junk") };
  peer.give([forged, junk, padded, { ...provider.grant, kind: "prefix-policycert" }, provider.policy]);
  await witness.gets(provider.policy);
  await expect
    .poll(() => station.neighbor(1).counts)
    .toMatchObject({ received: 5, malformed: 3, invalid: 1, accepted: 1 });
  expect(witness.ids()).toEqual(idsOf(provider.entitycert, provider.policy));
  expect(station.logged("no valid key of AS64501 verifies its signature")).toHaveLength(1);
  expect(peer.member.isClosed).toBe(false);
});

test("an UPDATE is judged after the certificates before it, and before those after it", async () => {
  const seen = [];
  const onUpdate = () => seen.push(["10.1.0.0/16", "2001:db8::/32"].map(station.authorizes));
  const station = await startStation({ onUpdate });
  const peer = await station.join(1);
  const update = peer.member.announcement("10.1.0.0/16");
  const [withPending, later] = [
    [customerPolicy, provider.entitycert, provider.policy],
    [other.entitycert, other.policy],
  ];
  peer.member.send(
    Buffer.concat([update, peer.encode(withPending), update, update, peer.encode(later), update]),
  );
  await expect.poll(() => seen).toHaveLength(4);
  expect(seen).toEqual([
    [false, false],
    [true, false],
    [true, false],
    [true, true],
  ]);
});

test("a certificate too big for a neighbor's messages is reported, and the rest are sent", async () => {
  const big = world.asPolicy(64501, { nonTransit: Array.from({ length: 500 }, (_, index) => index + 1) });
  const station = await startStation({ files: [provider.entitycert, big] });
  const small = await station.join(1, { capabilities: { extendedMessages: false } });
  await (await station.join(2)).gets(big);
  await station.add(provider.policy);
  await small.gets(provider.policy);
  expect(small.ids()).toEqual(idsOf(provider.entitycert, provider.policy));
  expect(station.neighbor(1).tooBig).toEqual([
    `ASPolicycert ${big.serial} of AS64501 (${big.bytes.length} octets)`,
  ]);
  expect(station.logged("too big for this neighbor's 4096-octet messages")).toHaveLength(1);
});

test("a neighbor that does not read is later sent the current version, not each one", async () => {
  const station = await startStation({ files: [provider.entitycert], neighbors: [sobgpNeighbor(1)] });
  const slow = await station.join(1);
  slow.member.stopReading();
  const latestUrl = "x".repeat(60_000);
  let version: unknown;
  // Until the kernel's buffers are full, and twenty versions have then not been sent.
  for (let added = 1; added <= station.neighbor(1).counts.sent + 20; added++) {
    version = world.asPolicy(64501, { latestUrl });
    await station.add(version);
  }
  const { sent } = station.neighbor(1).counts;
  slow.member.resumeReading();
  await slow.gets(version);
  expect(slow.ids()).toHaveLength(sent + 1);
});

test("Requests are answered by kind, AS, address and serial", async () => {
  const all = [...issuersFirst, other.entitycert, other.policy];
  const station = await startStation({ files: all });
  const peer = await station.join(1);
  await eventually(() => peer.member.updateCount > 0);
  const end = { type: "request", request: certificateRequest({ kind: "as-policycert" }) };
  const answerTo = async (conditions) => {
    const before = peer.ids().length;
    peer.sendTlvs({ type: "request", request: certificateRequest(conditions) }, end);
    await eventually(() => peer.ids().slice(before).includes(idsOf(links)[0]));
    return peer.ids().slice(before, -1).sort();
  };
  const addresses = (...texts) => texts.map(parseAddress);
  const serial = other.entitycert.serial;
  for (const [conditions, expected] of [
    [{ kind: "entitycert", origins: [64502, 64503] }, [customerKey, other.entitycert]],
    [{ signers: [64501] }, [customerKey, provider.policy, customerPolicy]],
    [{ signers: [REGISTRY], origins: [64503] }, [other.entitycert, other.policy]],
    [{ addresses: addresses("10.1.2.3") }, [provider.policy, customerPolicy]],
    [{ addresses: addresses("2001:db8::1", "10.1.3.0", "9.0.0.0") }, [provider.policy, other.policy]],
    [{ kind: "entitycert", firstSerials: [serial], lastSerials: [serial] }, [other.entitycert]],
    [{ kind: "entitycert", addresses: addresses("10.1.2.3") }, []],
    [{ origins: [1] }, []],
  ]) {
    expect(await answerTo(conditions)).toEqual(idsOf(expected).sort());
  }
  expect(station.neighbor(1).counts).toMatchObject({ requestsReceived: 16, requestsDropped: 1 });
});

test("the sender of a pending certificate is asked for each thing that it lacks", async () => {
  const station = await startStation({ files: [provider.entitycert] });
  const [peer, bystander] = await Promise.all([station.join(1), station.join(2)]);
  const asked = () => peer.tlvs("request").map(({ request }) => [request.kind, request.origins]);
  peer.give(customerPolicy);
  await expect.poll(asked).toEqual([["entitycert", [64502]]]);
  peer.give(customerKey);
  await expect.poll(() => asked()[1]).toEqual(["prefix-policycert", [64501]]);
  peer.give(provider.policy);
  await bystander.gets(customerPolicy);
  expect(bystander.tlvs("request")).toEqual([]);
});

test("a certificate that is valid again is sent again, but only after a long lapse", async () => {
  const station = await startStation({ files: [other.entitycert] });
  const peer = await station.join(1);
  const revoke = (serials) => station.add(world.asPolicy(REGISTRY, { crl: world.crl(REGISTRY, serials) }));
  const copiesAfter = async (lapse) => {
    await revoke([other.entitycert.serial]);
    const realNow = performance.now.bind(performance);
    const clock = vi.spyOn(performance, "now").mockImplementation(() => realNow() + lapse);
    const [lifted] = await revoke([]).finally(() => clock.mockRestore());
    await eventually(() => peer.ids().includes(lifted.id));
    return peer.ids().filter((id) => id === idsOf(other.entitycert)[0]).length;
  };
  expect([await copiesAfter(0), await copiesAfter(61_000)]).toEqual([1, 2]);
});

test("what was dropped as useless is asked for again when a reload changes the rules", async () => {
  const settings = { limits: { pendingPerNeighbor: 1 }, sobgp: { allowSha1: false } };
  const station = await startStation(settings);
  const peer = await station.join(1);
  peer.give([other.entitycert, other.policy]);
  await expect.poll(() => station.neighbor(1).counts.invalid).toBe(2);
  expect(station.says(other.entitycert)).toBe("gone");
  await station.reload({ sobgp: {} });
  await expect
    .poll(() => peer.tlvs("request").map(({ request }) => request))
    .toContainEqual(certificateRequest());
});
