// Whatever one change makes the ASes publish may reach a speaker in any order, one certificate at a time.
import fc from "fast-check";
import { expect, test } from "vitest";
import { certificateId } from "../../packages/sobgp-certs/src/index.ts";
import { HIERARCHY, preparedFolders } from "./folders.ts";
import { Judged } from "./judged.ts";

const fresh = preparedFolders(
  ...HIERARCHY,
  "ca neighbors -d customer --transit 64510",
  "ca policy -d customer 10.1.0.0/16 10.2.0.0/16 --max-length 20",
);
const everything = (folders) =>
  ["registry", "provider", "customer"].flatMap((name) => folders.published(name));
const judged = (folders, options) =>
  new Judged(folders.read("registry/anchor.pem"), everything(folders), options);

function isProtected(speaker) {
  const { 64501: maxLength } = speaker.originators("10.1.0.0/16");
  return maxLength <= 20 && speaker.store.view.attachment(64501, 64510) === "transit";
}

/** Each stage has spread before the next begins. */
async function expectNoGap(folders, stages) {
  const seen = everything(folders);
  for (const lines of stages) {
    await folders.run(...lines);
    const anchors = folders.read("registry/anchor.pem");
    const known = new Set(seen.map(certificateId));
    const news = everything(folders).filter((certificate) => !known.has(certificateId(certificate)));
    const property = fc.property(fc.shuffledSubarray(news, { minLength: news.length }), (order) => {
      const speaker = new Judged(anchors, seen);
      return order.every((certificate) => {
        speaker.add(certificate);
        return isProtected(speaker);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 15 });
    seen.push(...news);
    expect(isProtected(judged(folders)), `a new speaker after ${lines.at(-1)}`).toBe(true);
  }
}

const CUSTOMER_IMPORTS = "ca import -d customer provider/issued/AS64501.pem";
const PROVIDER_IMPORTS = "ca import -d provider registry/issued/AS64510.pem";

test("a renewed policy", async () => {
  const folders = fresh();
  await expectNoGap(folders, [
    [
      "ca policy -d customer 10.1.0.0/16 10.2.0.0/16 --max-length 18",
      "ca neighbors -d customer --non-transit 1",
    ],
    ["ca revoke replaced -d customer"],
  ]);
  expect(judged(folders).originators("10.1.0.0/16")).toEqual({ 64501: 18 });
});

test("the rollover of a provider's key, and then of its customer's", async () => {
  await expectNoGap(fresh(), [
    [
      "ca rollover start -d provider",
      "ca certify -d registry provider/request.pem --ca --resources 64501",
      PROVIDER_IMPORTS,
      CUSTOMER_IMPORTS,
    ],
    ["ca rollover finish -d provider", "ca revoke entitycert 2 -d registry"],
    ["ca rollover start -d customer", "ca certify -d provider customer/request.pem", CUSTOMER_IMPORTS],
    ["ca rollover finish -d customer", "ca revoke entitycert 2 -d provider"],
  ]);
});

test("the rollover of the anchor's key, also for a speaker that is late to trust it", async () => {
  const folders = fresh();
  const oldAnchor = folders.read("registry/anchor.pem");
  await expectNoGap(folders, [["ca rollover start -d registry", "ca anchor -d registry", PROVIDER_IMPORTS]]);
  expect(isProtected(new Judged(oldAnchor, everything(folders)))).toBe(true);
  await expectNoGap(folders, [["ca rollover finish -d registry"]]);
});

test("a block that comes from another issuer", async () => {
  await expectNoGap(fresh(), [
    ["ca authorize -d registry 10.1.0.0/16 --to 64501", "ca import -d customer registry/issued/AS64501.pem"],
    ["ca revoke authcert 1 -d provider", CUSTOMER_IMPORTS],
  ]);
});

test("a move to SHA-256", async () => {
  const folders = fresh();
  expect(isProtected(judged(folders, { allowSha1: false }))).toBe(false);
  await expectNoGap(folders, [
    [
      "ca set -d registry --digest sha256",
      "ca anchor -d registry",
      PROVIDER_IMPORTS,
      "ca set -d provider --digest sha256",
      CUSTOMER_IMPORTS,
      "ca set -d customer --digest sha256",
    ],
  ]);
  expect(isProtected(judged(folders, { allowSha1: false }))).toBe(true);
});

test("a split keeps the other block's policy", async () => {
  const folders = fresh();
  await folders.run("ca policy -d customer 10.1.0.0/16 --max-length 17 --split");
  const speaker = judged(folders);
  expect(["10.1.0.0/16", "10.2.0.0/16"].map((block) => speaker.originators(block))).toEqual([
    { 64501: 17 },
    { 64501: 20 },
  ]);
});

test("RFC 3779 resources let a CA delegate with no Authcert of its own", async () => {
  const folders = fresh();
  await folders.run(
    "ca anchor -d registry --resources 10.0.0.0/8",
    "ca certify -d registry provider/request.pem --ca --resources ipv4:inherit,as:inherit",
    PROVIDER_IMPORTS,
    "ca authorize -d provider 10.200.0.0/16 --to 64501",
    CUSTOMER_IMPORTS,
    "ca policy -d customer 10.200.0.0/16",
  );
  expect(judged(folders).originators("10.200.0.0/16")).toEqual({ 64501: "any" });
});

test.each([
  ["Entitycert, also under its serial from before a rollover", "ca revoke entitycert 1 -d provider"],
  ["Authcert, under both keys", "ca revoke authcert 1 -d provider"],
  ["PrefixPolicycert, with those it replaced", "ca revoke policy 2 -d customer"],
])("a revoked %s, stays revoked in later ASPolicycerts", async (_name, revocation) => {
  const folders = fresh();
  const replayed = everything(folders);
  await folders.run(
    "ca rollover start -d provider",
    "ca certify -d registry provider/request.pem --ca --resources 64501",
    PROVIDER_IMPORTS,
    CUSTOMER_IMPORTS,
  );
  const speaker = judged(folders);
  await folders.run(
    revocation,
    "ca revoke as-policy -d provider",
    "ca neighbors -d customer --non-transit 1",
  );
  speaker.add(...everything(folders));
  for (const each of [speaker, judged(folders)]) {
    each.add(...replayed);
    expect(each.originators("10.1.0.0/16")).toEqual({ 64510: "any" });
  }
});
