// A store as the first release wrote it, built here from the documented layout and none of the code that
// writes it. This test must pass unchanged for as long as such stores may exist.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { open } from "lmdb";
import { expect, test } from "vitest";
import { anchor, holder, startStation, stationFolder } from "./station.ts";

const sha256 = (...parts) => createHash("sha256").update(Buffer.concat(parts)).digest();
const keyId = ({ publicKey }) => sha256(publicKey).subarray(0, 16);

function sealed(key, ...parts) {
  const content = Buffer.concat(parts);
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32BE(crc32(content, key));
  return Buffer.concat([checksum, content]);
}

function record(key, source, { kind, digest, signedBytes, signature, bytes }) {
  const id = sha256(Buffer.from(`${kind} ${digest} ${signedBytes.length} `), signedBytes, signature);
  return sealed(key, id, Uint8Array.of(source.length), Buffer.from(source), bytes);
}

test("a store of format 1 opens, and its memos are believed", async () => {
  const { entitycert, policy } = holder(64501, "10.1.0.0/16");
  const lone = holder(64502, "10.2.0.0/16").grant;
  // Only its memo can now make it valid.
  policy.signature.fill(0);
  const folder = stationFolder();
  const root = open({ path: join(folder, "state/certificate-store"), noSubdir: false });
  const [certificates, memos, meta] = ["certificates", "memos", "meta"].map((name) =>
    root.openDB(name, { encoding: "binary" }),
  );
  await certificates.put(1, record(1, "file", entitycert));
  await certificates.put(4, record(4, "192.0.2.11", policy));
  await memos.put(4, sealed(4, Uint8Array.of(1), keyId(entitycert), keyId(anchor)));
  await certificates.put(5, record(5, "operator", lone));
  await meta.put("summary", Buffer.from('{"format":1,"certificates":3,"commit":7}'));
  await root.close();

  const station = await startStation({ folder });
  expect([entitycert, policy, lone].map(station.says)).toEqual(["valid", "valid", "valid"]);
  const sources = station.sources();
  expect(sources.sort()).toEqual(["192.0.2.11", "file", "former file", "operator"]);
});
