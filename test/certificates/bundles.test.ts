import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodePemFile } from "@sobgp/sobgp-certs";
import { expect, test, vi } from "vitest";
import { holder, startStation, stationFolder, writePem } from "./station.ts";

vi.mock("@sobgp/sobgp-certs", async (original) => {
  const certs = await original();
  return { ...certs, decodePemFile: vi.fn(certs.decodePemFile) };
});

const one = holder(64501, "10.1.0.0/16");
const two = holder(64502, "10.2.0.0/16");
/** Large enough to be noted. */
const bundle = [...Array(20).fill(one.entitycert), one.policy];
const wasDecoded = () => vi.mocked(decodePemFile).mock.calls.some(([content]) => content.length > 16_384);
const notesIn = (folder) => {
  const notes = join(folder, "state/certificate-store/bundles");
  return readdirSync(notes).map((name) => join(notes, name));
};

async function usedFolder() {
  const folder = stationFolder(bundle);
  await (await startStation({ folder })).stop();
  vi.mocked(decodePemFile).mockClear();
  return folder;
}

test("a large file is decoded again only once it has changed", async () => {
  const folder = await usedFolder();
  const station = await startStation({ folder });
  await station.reload();
  expect([wasDecoded(), station.authorizes("10.1.0.0/16")]).toEqual([false, true]);
  expect(station.sources()).toEqual(["file", "file", "file"]);
  const [before] = notesIn(folder);
  writePem(join(folder, "certs/all.pem"), [...bundle, two.entitycert, two.policy]);
  await station.reload();
  expect([wasDecoded(), station.authorizes("10.2.0.0/16")]).toEqual([true, true]);
  expect(notesIn(folder)).toEqual([expect.not.stringContaining(before)]);
});

test("a note that has lost its last line is not believed", async () => {
  const folder = await usedFolder();
  const [note] = notesIn(folder);
  writeFileSync(note, readFileSync(note).subarray(0, -65));
  expect((await startStation({ folder })).sources()).toEqual(["file", "file", "file"]);
  expect(wasDecoded()).toBe(true);
});
