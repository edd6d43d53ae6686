import { generateKeyPairSync } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { certificateToPem, signEntitycertRequest } from "../../packages/sobgp-certs/src/index.ts";
import { testKey, World } from "../../packages/sobgp-certs/test/world.ts";
import { HIERARCHY, preparedFolders } from "./folders.ts";

const fresh = preparedFolders(...HIERARCHY, "ca init 64999 -d stranger");
const asns = (count) => Array.from({ length: count }, (_, index) => 100_000 + index).join();

// The last line of each is the mistake.
test.each([
  [
    "a block that the issuer does not hold",
    /AS64510 does not hold 10\.16\.0\.0\/16.*it holds 10\.0\.0\.0\/12/,
    "ca authorize -d provider 10.16.0.0/16 --to 64501",
  ],
  ["a block wider than the issuer's", /does not hold/, "ca authorize -d registry 10.0.0.0/7 --to 64501"],
  [
    "a block that was taken back",
    /does not hold/,
    "ca revoke authcert 1 -d registry",
    "ca import -d provider registry/issued/AS64510.pem",
    "ca authorize -d provider 10.3.0.0/16 --to 64501",
  ],
  [
    "authorising oneself",
    /only from an address authority/,
    "ca authorize -d provider 10.3.0.0/16 --to 64510",
  ],
  ["host bits", /did you mean 10\.3\.0\.0\/16/, "ca authorize -d provider 10.3.0.1/16 --to 64501"],
  [
    "discarding another block's policy",
    /discard PrefixPolicycert 1 whole.*10\.2\.0\.0\/16, 2001:db8:1::\/48/,
    "ca policy -d customer",
    "ca policy -d customer 10.1.0.0/16 --max-length 20",
  ],
  ["one maximum length for both families", /both IPv4 and IPv6/, "ca policy -d customer --max-length 24"],
  [
    "a maximum length shorter than the block",
    /refuse every route/,
    "ca policy -d customer 2001:db8:1::/48 --max-length 24",
  ],
  ["an IPv6 length for IPv4", /cannot be \/48/, "ca policy -d customer 10.1.0.0/16 --max-length 48"],
  [
    "a policy for part of a block",
    /no Authcert for exactly 10\.1\.1\.0\/24/,
    "ca policy -d customer 10.1.1.0/24",
  ],
  [
    "a policy for part of an Authcert",
    /also names 10\.4\.0\.0\/16/,
    "ca authorize -d provider 10.3.0.0/16 10.4.0.0/16 --to 64501",
    "ca import -d customer provider/issued/AS64501.pem",
    "ca policy -d customer 10.3.0.0/16",
  ],
  [
    "a certificate too big for the format",
    /larger than the 65535 octets/,
    `ca neighbors -d customer --non-transit ${asns(8200)}`,
  ],
  [
    "a certificate too big for any message",
    /too many for any BGP message/,
    `ca neighbors -d customer --non-transit ${asns(8151)}`,
  ],
  [
    "an Authcert too big to be carried",
    /once it is in a PrefixPolicycert, too many for any/,
    `ca authorize -d provider 10.3.0.0/16 --to ${asns(8130)}`,
  ],
  ["a neighbor of both kinds", /named twice/, "ca neighbors -d customer --transit 1 --non-transit 1"],
  ["certifying without being a CA", /without --ca/, "ca certify -d customer stranger/request.pem"],
  [
    "certifying an AS outside the issuer's",
    /AS64999 is outside the AS resources of AS64510/,
    "ca certify -d provider stranger/request.pem",
  ],
  ["certifying the anchor", /is the trust anchor/, "ca certify -d provider registry/request.pem"],
  [
    "a request for another AS",
    /for AS64999, not AS64502/,
    "ca certify -d provider stranger/request.pem --as 64502",
  ],
  [
    "resources outside the issuer's",
    /AS64501-64506 is outside/,
    "ca certify -d provider customer/request.pem --resources 64501-64506",
  ],
  [
    "resources of a kind that the issuer lacks",
    /no IPv4 resources/,
    "ca certify -d provider customer/request.pem --resources 10.1.0.0/16",
  ],
  [
    "a CA past the path length",
    /at most 0 CAs/,
    "ca anchor -d stranger --path-length 0",
    "ca certify -d stranger customer/request.pem --ca",
  ],
  ["signing before being certified", /no Entitycert in force/, "ca neighbors -d stranger --transit 1"],
  ["importing another AS's file", /nothing for AS64999/, "ca import -d stranger provider/issued/AS64501.pem"],
  ["revoking what was never issued", /no Authcert 9/, "ca revoke authcert 9 -d provider"],
  ["revoking the anchor", /trustAnchors/, "ca revoke entitycert 1 -d registry"],
  [
    "revoking the policy behind a delegation",
    /delegation of 10\.1\.0\.0\/16, 10\.2\.0\.0\/16/,
    "ca revoke policy 1 -d provider",
  ],
  [
    "a rollover that would strand a customer",
    /cannot take over.*without --ca/,
    "ca rollover start -d provider",
    "ca certify -d registry provider/request.pem",
    "ca import -d provider registry/issued/AS64510.pem",
  ],
  ["finishing a rollover never begun", /no rollover is under way/, "ca rollover finish -d provider"],
  ["founding a folder twice", /already belongs to AS64510/, "ca init 1 -d provider"],
])("refuses %s, and changes nothing", async (_name, message, ...lines) => {
  const folders = fresh();
  await folders.run(...lines.slice(0, -1));
  const states = () =>
    readdirSync(folders.root).map((name) => readFileSync(folders.path(name, "ca.json"), "utf8"));
  const before = states();
  await expect(folders.run(lines.at(-1))).rejects.toThrow(message);
  expect(states()).toEqual(before);
});

test("warns of a certificate too big for a 4,096-octet message", async () => {
  const folders = fresh();
  expect(await folders.run(`ca neighbors -d customer --non-transit ${asns(469)}`)).not.toContain("4,096");
  expect(await folders.run(`ca neighbors -d customer --non-transit ${asns(470)}`)).toContain(
    "4,096-octet message",
  );
});

test("warns of a check that no route could pass, and of demands that are lifted", async () => {
  const folders = fresh();
  expect(await folders.run("ca policy -d customer --path-check")).toContain("lists no neighbour");
  expect(await folders.run("ca policy -d customer")).toContain(
    "lifts the demands of PrefixPolicycert 1: Path Check",
  );
});

test("refuses a request with a short key, or one that was altered", async () => {
  const folders = fresh();
  const short = generateKeyPairSync("rsa", { modulusLength: 1024 }).privateKey;
  writeFileSync(folders.path("short.der"), signEntitycertRequest(64502, short));
  await expect(folders.run("ca certify -d provider short.der")).rejects.toThrow("1024 bits");
  const altered = Buffer.from(signEntitycertRequest(64502, testKey(0)));
  altered.write("AS64503", altered.indexOf("AS64502"));
  writeFileSync(folders.path("altered.der"), altered);
  await expect(folders.run("ca certify -d provider altered.der")).rejects.toThrow("not signed by the key");
});

test("refuses a forged Authcert", async () => {
  const folders = fresh();
  writeFileSync(
    folders.path("mail.txt"),
    certificateToPem(new World().authcert(64510, 64501, "10.9.0.0/16")),
  );
  await expect(folders.run("ca import -d customer mail.txt")).rejects.toThrow(
    "not signed by any key of AS64510",
  );
});

test("warns before the AS's Entitycert expires, and signs nothing afterwards", async () => {
  const folders = fresh();
  const start = Date.now();
  onTestFinished(() => vi.useRealTimers());
  vi.setSystemTime(start + 1800 * 86_400_000);
  expect(await folders.run("ca policy -d customer")).toContain("expires at");
  vi.setSystemTime(start + 1830 * 86_400_000);
  await expect(folders.run("ca policy -d customer")).rejects.toThrow("no Entitycert in force");
});

test("refuses a key that others can read", async () => {
  const folders = fresh();
  chmodSync(folders.path("customer/keys", readdirSync(folders.path("customer/keys"))[0]), 0o644);
  await expect(folders.run("ca policy -d customer")).rejects.toThrow("chmod 600");
});

test("never starts afresh over a state that is newer, damaged or gone", async () => {
  const folders = fresh();
  const file = folders.path("customer/ca.json");
  const text = readFileSync(file, "utf8");
  for (const [content, message] of [
    [text.replace('"version": 1', '"version": 2'), "format version 2"],
    [text.slice(0, 500), "damaged"],
    [text.replace('"ogE', '"ogI'), "damaged at holdings.0"],
  ]) {
    writeFileSync(file, content);
    await expect(folders.run("ca policy -d customer")).rejects.toThrow(message);
  }
  rmSync(file);
  await expect(folders.run("ca init 64501 -d customer")).rejects.toThrow("ca.json is gone");
});
