// The entry point of the process that courier.ts starts. It writes one octet when it has opened the store, and
// another for each check that it is ordered to make; ordered to deliver, it writes every record, and ends.
// A complaint is its last line of errors.
import { readSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Database, RootDatabase } from "lmdb";
import { ENVIRONMENT, FORMAT, SUMMARY_KEY, type Summary, Table, unsealed } from "./layout.ts";
import { Order, ParcelWriter } from "./parcel.ts";

// Its CommonJS build is one file, and loads in half the time.
const { ABORT, open }: typeof import("lmdb") = createRequire(import.meta.url)("lmdb");

const [INPUT, OUTPUT, ERRORS] = [0, 1, 2];

/** A walk follows other pointers than a lookup does, so `visit` should look each key up. */
function walk<Key extends number | string>(table: Database<Buffer, Key>, visit: (key: Key) => boolean): void {
  let previous: Key | undefined;
  let count = 0;
  for (const key of table.getKeys()) {
    if ((previous !== undefined && key <= previous) || !visit(key)) throw new Error("its index is wrong");
    previous = key;
    count++;
  }
  if (count !== (table.getStats() as { entryCount: number }).entryCount)
    throw new Error("records are missing");
}

function isReadable<Key extends number | string>(table: Database<Buffer, Key>, key: Key): boolean {
  const value = table.getBinaryFast(key);
  return value?.[value.length - 1] !== undefined;
}

/** Without `parcels` it only checks them. */
function readAll(
  certificates: Database<Buffer, number>,
  memos: Database<Buffer, number>,
  parcels?: ParcelWriter,
): void {
  const withMemo = new Set<number>();
  walk(certificates, (key) => {
    if (!Number.isSafeInteger(key)) return false;
    const record = unsealed(key, certificates.getBinaryFast(key));
    if (record === undefined) throw new Error("a record fails its checksum");
    parcels?.begin(key, record);
    // A damaged memo costs only the time to check that signature again.
    const memo = unsealed(key, memos.getBinaryFast(key));
    if (memo !== undefined) withMemo.add(key);
    parcels?.end(memo);
    return true;
  });
  parcels?.flush();
  walk(memos, (key) => withMemo.has(key) || isReadable(memos, key));
}

/** The write, which is abandoned, is large so that lmdb searches its list of free pages. */
function tryWriting(root: RootDatabase, tables: readonly Database<Buffer>[]): void {
  root.transactionSync(() => {
    for (const table of tables) {
      table.putSync(Number.MAX_SAFE_INTEGER, Buffer.alloc(1 << 20));
      if (!table.getBinary(Number.MAX_SAFE_INTEGER)) throw new Error("it does not take a new record");
    }
    return ABORT;
  });
}

/** Says that all is well so far. If the speaker has gone, the order is a NUL. */
function nextOrder(): string {
  const order = Buffer.alloc(1);
  writeFileSync(OUTPUT, "\n");
  readSync(INPUT, order);
  return order.toString();
}

// These are often sent to all of a service's processes, and are meant for the speaker. We end with its pipes.
for (const signal of ["SIGHUP", "SIGINT", "SIGTERM"]) process.on(signal, () => {});

try {
  const [errand, path] = process.argv.slice(2);
  const root = open({ ...ENVIRONMENT, path });
  const certificates = root.openDB<Buffer, number>(Table.certificates, { encoding: "binary" });
  const memos = root.openDB<Buffer, number>(Table.memos, { encoding: "binary" });
  const meta = root.openDB<Buffer, string>(Table.meta, { encoding: "binary" });
  if (errand === "create") {
    const summary: Summary = { format: FORMAT, certificates: 0, commit: 0 };
    meta.putSync(SUMMARY_KEY, Buffer.from(JSON.stringify(summary)));
  } else {
    isReadable(meta, SUMMARY_KEY);
    walk(meta, (key) => isReadable(meta, key));
    const examine = (parcels?: ParcelWriter): void => {
      // A speaker that was stopping may have written until now.
      root.resetReadTxn();
      readAll(certificates, memos, parcels);
      tryWriting(root, [certificates, memos, meta]);
    };
    let order = nextOrder();
    for (; order === Order.check; order = nextOrder()) examine();
    if (order === Order.deliver) examine(new ParcelWriter((bytes) => writeFileSync(OUTPUT, bytes)));
  }
} catch (error) {
  writeFileSync(ERRORS, `\n${(error as Error).message}\n`);
  process.exit(1);
}
