import { cpSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { open } from "lmdb";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/cli.ts";
import { Archive } from "../src/certificates/archive/archive.ts";
import { ArchiveError } from "../src/certificates/archive/archive-error.ts";

const contentOf = (key) => Buffer.alloc(300 + ((key * 997) % 3000), `record ${key}`);
const keysUpTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** A store with gaps, and so with a list of free pages. */
async function usedStore() {
  const folder = join(scratchFolder(), "certificates");
  const archive = await Archive.open(folder);
  const add = keysUpTo(300).map((key) => ({
    key,
    id: "ab".repeat(32),
    source: "file",
    bytes: contentOf(key),
  }));
  await archive.write({ add, memos: [{ key: 1, memo: "memo" }], remove: [] });
  await archive.write({ add: [], memos: [], remove: keysUpTo(300).filter((key) => key % 3 === 0) });
  await archive.write({ add: [], memos: [], remove: [] });
  await archive.write({ add: [], memos: [], remove: [] });
  await archive.close();
  return { folder, kept: keysUpTo(300).filter((key) => key % 3 !== 0) };
}

async function readAll(folder) {
  const archive = await Archive.open(folder);
  try {
    const records = [];
    for await (const some of archive.read()) records.push(...some);
    await archive.write({ add: [], memos: [], remove: [] });
    return records;
  } finally {
    await archive.close();
  }
}

test("gives back what was written and not removed, oldest first", async () => {
  const { folder, kept } = await usedStore();
  const records = await readAll(folder);
  expect(records.map(({ key }) => key)).toEqual(kept);
  expect(records.every(({ key, bytes }) => contentOf(key).equals(bytes))).toBe(true);
  expect(records.slice(0, 2).map(({ memo }) => memo)).toEqual(["memo", undefined]);
});

test("refuses a later format by name", async () => {
  const { folder } = await usedStore();
  const root = open({ path: folder });
  await root.openDB("meta", { encoding: "json" }).put("summary", { format: 2 });
  await root.close();
  await expect(readAll(folder)).rejects.toThrow("has format 2, but this version of sobgp reads format 1");
});

test("refuses a second user until the first has closed", async () => {
  const { folder, kept } = await usedStore();
  const first = await Archive.open(folder);
  await expect(readAll(folder)).rejects.toThrow("is in use by another speaker");
  await first.close();
  expect(await readAll(folder)).toHaveLength(kept.length);
});

function flipLetter(file) {
  const data = readFileSync(file);
  for (let at = data.indexOf("record 7r"); at >= 0; at = data.indexOf("record 7r", at)) data[at] ^= 0x20;
  writeFileSync(file, data);
}

test("a file that has gone back by one commit is reported as damaged", async () => {
  const { folder } = await usedStore();
  const earlier = readFileSync(join(folder, "data.mdb"));
  await readAll(folder);
  writeFileSync(join(folder, "data.mdb"), earlier);
  await expect(readAll(folder)).rejects.toThrow("is damaged (its latest changes are missing)");
});

test.each([
  ["deleted", (file) => rmSync(file)],
  ["emptied", (file) => truncateSync(file, 0)],
  ["cut short", (file) => truncateSync(file, 20_000)],
  ["replaced by text", (file) => writeFileSync(file, "not a database\n".repeat(5000))],
  ["zeroed", (file) => writeFileSync(file, readFileSync(file).fill(0))],
  ["zeroed past its headers", (file) => writeFileSync(file, readFileSync(file).fill(0, 8192))],
  ["changed inside a certificate", flipLetter],
])("a file that was %s is reported as damaged", async (_name, harm) => {
  const { folder } = await usedStore();
  harm(join(folder, "data.mdb"));
  await expect(readAll(folder)).rejects.toThrow(/is damaged \(.+\); restore it from a backup/);
});

test("noise in any page gives every record or an error, never a crash or a part", async () => {
  const { folder, kept } = await usedStore();
  const whole = readFileSync(join(folder, "data.mdb"));
  const page = fc.noBias(fc.nat(whole.length / 4096 - 1));
  const noise = fc.uint8Array({ minLength: 8, maxLength: 64 });
  const property = fc.asyncProperty(page, fc.nat(40), noise, async (number, offset, bytes) => {
    const copy = join(scratchFolder(), "certificates");
    cpSync(folder, copy, { recursive: true });
    const data = Buffer.from(whole);
    data.set(bytes, number * 4096 + offset);
    writeFileSync(join(copy, "data.mdb"), data);
    const outcome = await readAll(copy).catch((error) => error);
    if (!(outcome instanceof ArchiveError)) expect(outcome.map(({ key }) => key)).toEqual(kept);
  });
  await fc.assert(property, { seed: 1, numRuns: 12, endOnFailure: true });
});
