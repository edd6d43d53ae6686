import { createPublicKey, verify } from "node:crypto";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { certificateToPem, validityListOf } from "@sobgp/sobgp-certs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { anchor, holder, REGISTRY, startStation, stationFolder, world, writePem } from "./station.ts";

vi.mock("node:crypto", async (original) => {
  const crypto = await original();
  return { ...crypto, verify: vi.fn(crypto.verify) };
});

const DAY = 86_400_000;
const one = holder(64501, "10.1.0.0/16");
const two = holder(64502, "10.2.0.0/16");

describe("a restart", () => {
  test("keeps what came from files, neighbors and the operator, and checks no signature again", async () => {
    const first = await startStation({ files: [one.entitycert] });
    await first.add([two.entitycert, two.grant]);
    (await first.join(1)).give(one.policy);
    await expect.poll(() => first.says(one.policy)).toBe("valid");
    await first.stop();
    expect(verify).toHaveBeenCalled();
    vi.mocked(verify).mockClear();
    const second = await startStation({ folder: first.folder });
    expect(["10.1.0.0/16", "10.2.0.0/16"].map(second.authorizes)).toEqual([true, true]);
    expect(verify).not.toHaveBeenCalled();
  });

  test("keeps out what was replaced or revoked when it is replayed", async () => {
    const first = await startStation();
    const newer = world.prefixPolicy(64501, one.grant, { maxLength: 16 });
    const revocation = world.asPolicy(REGISTRY, {
      authcertValidity: validityListOf(1, 99, [two.grant.serial]),
    });
    await first.add([one.entitycert, one.policy, two.entitycert]);
    (await first.join(1)).give([newer, revocation]);
    await expect.poll(() => first.says(one.policy)).toBe("gone");
    await first.stop();
    const second = await startStation({ folder: first.folder });
    (await second.join(1)).give([one.policy, two.policy]);
    await expect.poll(() => second.neighbor(1).counts.invalid).toBe(2);
    expect([one.policy, two.policy, newer].map(second.says)).toEqual(["gone", "revoked", "valid"]);
  });

  test("with another anchor trusts nothing of the old one", async () => {
    const first = await startStation();
    await first.add([anchor, one.entitycert, one.policy]);
    await first.stop();
    writePem(join(first.folder, "anchor.pem"), world.anchor(REGISTRY, { key: world.key("another") }));
    const second = await startStation({ folder: first.folder });
    expect([anchor, one.entitycert, one.policy].map(second.says)).toEqual([
      "not-an-anchor",
      "bad-signature",
      "unknown-signer",
    ]);
  });
});

describe("a reload", () => {
  test("floods new files, keeps what was flooded, and drops a lone Authcert with its file", async () => {
    const station = await startStation({ files: [one.entitycert, two.grant] });
    const peer = await station.join(1);
    writePem(join(station.folder, "certs/all.pem"), one.policy);
    await station.reload();
    await peer.gets(one.policy);
    expect([one.entitycert, one.policy, two.grant].map(station.says)).toEqual(["valid", "valid", "gone"]);
    expect(station.changes.flatMap(({ blocks }) => blocks)).toHaveLength(2);
  });

  test("applies new settings, and changes nothing if a file is bad", async () => {
    const station = await startStation({ files: [one.entitycert, one.policy] });
    await station.reload({ sobgp: { allowSha1: false } });
    expect(station.says(one.entitycert)).toBe("digest");
    await station.reload();
    await expect(station.reload({ sobgp: { allowSha1: false, certificates: ["absent"] } })).rejects.toThrow(
      /absent: no such file/,
    );
    expect(station.authorizes("10.1.0.0/16")).toBe(true);
  });

  test("can turn soBGP on and off, and without it no store is made", async () => {
    const station = await startStation({ files: [one.entitycert], sobgp: false, neighbors: [] });
    expect(existsSync(join(station.folder, "state"))).toBe(false);
    await (await station.service.prepare(station.configOf({ sobgp: {} }))).abort();
    expect(station.service.view).toBeUndefined();
    await station.reload({ sobgp: {} });
    expect(station.says(one.entitycert)).toBe("valid");
    await station.reload();
    await expect(station.add(one.policy)).rejects.toThrow("has no sobgp section");
  });
});

test("a preview sees what is held and what is proposed, and changes nothing", async () => {
  const station = await startStation();
  await station.add(one.entitycert);
  const preview = await station.service.preview(station.configOf(), [one.policy]);
  expect([...preview.blocks()]).toHaveLength(1);
  expect(station.says(one.policy)).toBe("gone");
});

test("a folder is read by content, and what does not belong there is skipped with a warning", async () => {
  const folder = stationFolder();
  const put = (name, content) => writeFileSync(join(folder, "certs", name), content);
  const key = world.key(64501);
  mkdirSync(join(folder, "certs/inner"));
  put("inner/der-by-another-name.pem", one.entitycert.bytes);
  put(
    "mail.txt",
    Buffer.from(`\ufeffHello,\n${certificateToPem(one.policy)}`.replaceAll("\n", "\r\n> "), "utf16le"),
  );
  put("with-key.pem", key.export({ format: "pem", type: "pkcs8" }) + certificateToPem(two.entitycert));
  put("key.der", key.export({ format: "der", type: "pkcs8" }));
  put("public.der", createPublicKey(key).export({ format: "der", type: "spki" }));
  put("README", "Certificates go here.\n");
  put("cut.tlv", two.policy.bytes.subarray(0, 100));
  symlinkSync("..", join(folder, "certs/inner/loop"));
  symlinkSync("nowhere", join(folder, "certs/dangling"));
  const station = await startStation({ folder });
  expect([one.entitycert, one.policy, two.entitycert].map(station.says)).toEqual(["valid", "valid", "valid"]);
  const warned = station.logged(`${folder}/certs/`).map((line) => /certs\/([^:]+)/.exec(line)[1]);
  expect(warned.sort()).toEqual(["README", "cut.tlv", "dangling", "key.der", "public.der", "with-key.pem"]);
  await expect(station.reload({ sobgp: { certificates: ["certs/key.der"] } })).rejects.toThrow(
    "holds no soBGP certificate",
  );
});

test("an Entitycert is warned of, expires, and comes back, as the clock is stepped", async () => {
  const start = Date.now();
  const brief = holder(64503, "10.3.0.0/16", { notAfter: start + 40 * DAY });
  const renewed = [world.entitycert(REGISTRY, 64502, { notAfter: start + 40 * DAY }), two.entitycert];
  const station = await startStation({ files: [brief.entitycert, brief.policy, ...renewed] });
  expect(station.logged("expires")).toEqual([]);
  const realNow = Date.now;
  const clock = vi.spyOn(Date, "now");
  onTestFinished(() => clock.mockRestore());
  const stepTo = (days) => clock.mockImplementation(() => realNow() + days * DAY);
  stepTo(20.5);
  await expect
    .poll(() => station.logged("expires"))
    .toEqual([expect.stringContaining("for AS64503 expires in 19 days")]);
  expect(station.service.status().expiring).toBe(1);
  stepTo(41);
  await expect.poll(() => station.changes).toHaveLength(1);
  expect(station.authorizes("10.3.0.0/16")).toBe(false);
  stepTo(0);
  await expect.poll(() => station.changes).toHaveLength(2);
  expect(station.authorizes("10.3.0.0/16")).toBe(true);
});
