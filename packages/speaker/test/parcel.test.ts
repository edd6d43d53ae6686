import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeRecord, recordLength, unsealed } from "../src/certificates/archive/layout.ts";
import { ParcelReader, ParcelWriter } from "../src/certificates/archive/parcel.ts";

test("records arrive whole, wherever the pipe cuts them", () => {
  const record = fc.record({
    key: fc.integer({ min: 1, max: 2 ** 40 }),
    id: fc.uint8Array({ minLength: 32, maxLength: 32 }).map((id) => Buffer.from(id).toString("hex")),
    source: fc.constantFrom("file", "filé", "192.0.2.1"),
    bytes: fc.uint8Array({ minLength: 1, maxLength: 80 }).map(Buffer.from),
    memo: fc.constantFrom(undefined, "\x01\xff"),
  });
  const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });
  const property = fc.property(fc.array(record), sizes, (records, cuts) => {
    const sent = [];
    const writer = new ParcelWriter((bytes) => sent.push(Buffer.from(bytes)));
    for (const each of records) {
      writer.begin(
        each.key,
        unsealed(each.key, encodeRecord(each.key, each, Buffer.alloc(recordLength(each)))),
      );
      writer.end(each.memo && Buffer.from(each.memo, "latin1"));
    }
    writer.flush();
    const stream = Buffer.concat(sent);
    const reader = new ParcelReader();
    const received = [];
    for (let at = 0, turn = 0; at < stream.length; at += cuts[turn++ % cuts.length])
      received.push(...reader.read(stream.subarray(at, at + cuts[turn % cuts.length])));
    expect(received).toEqual(records);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
