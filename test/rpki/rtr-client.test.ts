import { describe, expect, test } from "vitest";
import { needing } from "../support/needs.ts";
import { freePort, pdu, playing, prefixPdu, response, roa, scriptedCache, stayRtr } from "./caches.ts";
import { startService } from "./service.ts";

const using = (cache, rest = {}) => startService({ rpki: { rtr: [cache.address] }, ...rest });
const notify = (version, serial) => pdu(version, 0, 7, serial);
const errorReport = (version, code) => pdu(version, 10, code, 0, 0);

describe("with StayRTR", () =>
  needing(["stayrtr"], () => {
    const aspa = (providers) => [{ customer_asid: 28, providers }];
    const first = {
      roas: [roa("10.1.0.0/16", 1), roa("2001:db8::/32", 4200000000, { maxLength: 48 })],
      provider_authorizations: { ipv4: aspa([5]), ipv6: aspa([6]) },
    };

    test.each([0, 1, 2])(
      "version %i loads, and a serial update reports only its changes",
      async (version) => {
        const cache = await stayRtr(first, ["-protocol", `${version}`]);
        const { service, validity, changes } = await using(cache);
        await service.ready;
        expect(validity("2001:db8:1::/48", 4200000000)).toBe("valid");
        expect(service.view.providers(28)).toEqual(version === 2 ? new Set([5, 6]) : undefined);
        const [before] = service.status();
        expect(before).toMatchObject({ kind: "rtr", connected: true, version, vrps: 2 });

        cache.publish({ ...first, roas: [first.roas[1], roa("10.2.0.0/16", 2)] });
        await expect.poll(() => validity("10.2.0.0/16", 1)).toBe("invalid");
        expect(changes.at(-1)).toEqual(["10.1.0.0/16", "10.2.0.0/16"]);
        expect(service.status()[0].serial).toBeGreaterThan(before.serial);
      },
    );

    test("the data outlasts a restart of the cache, and is then replaced", async () => {
      const cache = await stayRtr(first);
      const { service, validity, changes } = await using(cache);
      await service.ready;
      await cache.stop();
      await expect.poll(() => service.status()[0].connected).toBe(false);
      expect(validity("10.1.0.0/16", 2)).toBe("invalid");
      cache.publish({ ...first, roas: [...first.roas, roa("10.3.0.0/16", 3)] });
      cache.start();
      await expect.poll(() => changes.slice(1)).toEqual([["10.3.0.0/16"]]);
    });
  }));

test("the wait for an unreachable cache is bounded and logged, and the other cache counts", async () => {
  const dead = `127.0.0.1:${await freePort()}`;
  const alive = await playing(response(2, [prefixPdu(2, 1)]));
  const { service, validity, logged } = await startService({
    rpki: { rtr: [dead, alive.address], startupWait: 1 },
  });
  await service.ready;
  expect(logged("gave up waiting")[0].sources).toContain(dead);
  expect(service.status()[0].problem).toContain("ECONNREFUSED");
  await expect.poll(() => validity("10.1.0.0/16", 1)).toBe("valid");
});

test("an update that never ends changes nothing", async () => {
  const cache = await playing(response(1, [prefixPdu(1, 1)]) + notify(1, 2));
  const { service, validity } = await using(cache);
  await expect.poll(() => cache.received).toEqual([pdu(2, 2, 0), pdu(1, 1, 7, 1)]);
  cache.send(pdu(1, 3, 7) + prefixPdu(1, 1, false) + prefixPdu(1, 2));
  cache.stop();
  await expect.poll(() => service.status()[0].connected).toBe(false);
  expect([validity("10.1.0.0/16", 1), validity("10.2.0.0/16", 1)]).toEqual(["valid", "not-found"]);
});

test.each([
  ["an Error Report", (socket) => socket.end(errorReport(0, 4), "hex"), ["02", "00"]],
  ["hanging up", (socket) => socket.destroy(), ["02", "01", "00"]],
])("a cache that refuses newer versions by %s is asked in an older one", async (_, refuse, versions) => {
  const cache = await scriptedCache((query, socket) =>
    query.startsWith("00") ? notify(9, 1) + response(0, [prefixPdu(0, 1)]) : refuse(socket),
  );
  const { service } = await using(cache);
  await service.ready;
  expect(service.status()).toMatchObject([{ version: 0, vrps: 1 }]);
  expect(cache.received.map((query) => query.slice(0, 2))).toEqual(versions);
});

test("the refresh timer polls, and a Cache Reset leads to a full load", async () => {
  const cache = await playing(
    response(2, [prefixPdu(2, 1), prefixPdu(2, 2)], { timers: [1, 600, 7200] }),
    pdu(2, 8, 0),
    response(2, [prefixPdu(2, 2), pdu(2, 11, 0x100, 28, 5)], { session: 8 }),
  );
  const { service, changes } = await using(cache);
  await expect.poll(() => changes.slice(1)).toEqual([["10.1.0.0/16"]]);
  expect(cache.received).toEqual([pdu(2, 2, 0), pdu(2, 1, 7, 1), pdu(2, 2, 0)]);
  expect(service.view.providers(28)).toEqual(new Set([5]));
});

test("a cache with no data yet is asked again, and its data goes when the expire timer ends", async () => {
  const cache = await playing(errorReport(2, 2), response(2, [prefixPdu(2, 1)], { timers: [1, 1, 2] }));
  const { service, validity } = await using(cache);
  await service.ready;
  expect(validity("10.1.0.0/16", 1)).toBe("valid");
  await expect.poll(() => validity("10.1.0.0/16", 1)).toBe("not-found");
});

test.each([
  ["a duplicate", 1, response(1, [prefixPdu(1, 2), prefixPdu(1, 1)]), "010a0007", 1],
  ["an unknown withdrawal", 1, response(1, [prefixPdu(1, 2, false)]), "010a0006", 1],
  ["a change of version", 1, response(0, []), "010a0008", 1],
  ["a change of session", 1, response(1, [], { session: 8 }), "010a0000", 0],
  ["a record outside a response", 2, prefixPdu(2, 2), "020a0000", 0],
  [
    "too many records",
    2,
    response(
      2,
      [2, 3, 4].map((n) => prefixPdu(2, n)),
    ),
    "020a0001",
    1,
  ],
  ["records without end", 2, pdu(2, 3, 7) + prefixPdu(2, 2).repeat(50), "020a0001", 1],
])("%s ends a version %i session with a report", async (_, version, fault, report, vrps) => {
  const cache = await playing(response(version, [prefixPdu(version, 1)]), fault);
  const { service } = await using(cache, { limits: { vrpsPerSource: 3 } });
  await service.ready;
  cache.send(notify(version, 2));
  await expect.poll(() => cache.received[2]?.slice(0, 8)).toBe(report);
  await expect.poll(() => service.status()).toMatchObject([{ connected: false, vrps }]);
});

test.each([
  ["restart", 12, 1],
  ["shutdown", 13, 0],
])("a cache %s is not answered, and decides whether the data stays", async (name, code, vrps) => {
  const cache = await playing(response(2, [prefixPdu(2, 1)]) + errorReport(2, code));
  const { service } = await using(cache);
  await expect.poll(() => cache.received).toEqual([pdu(2, 2, 0), pdu(2, 2, 0)]);
  expect(service.status()).toMatchObject([{ vrps, problem: `the cache reports cache ${name}` }]);
});

test("a cache that a reload replaces counts until its successor has answered", async () => {
  const [old, next] = [await playing(response(2, [prefixPdu(2, 1)])), await playing()];
  const { service, validity, reload, changes } = await using(old);
  await service.ready;
  await reload({ rpki: { rtr: [next.address] } });
  await expect.poll(() => next.received).toHaveLength(1);
  expect(validity("10.1.0.0/16", 2)).toBe("invalid");
  next.send(response(2, [prefixPdu(2, 2)]));
  await expect.poll(() => changes.slice(1)).toEqual([["10.1.0.0/16", "10.2.0.0/16"]]);
  await reload({ rpki: { rtr: [next.address] } });
  expect(next.received).toHaveLength(1);
});
