// lmdb trusts its file: a bad page makes it abort, fault or loop instead of returning an error.
// So a process that we can afford to lose goes through the whole store, and this one follows behind it.
import { type ChildProcess, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { ENVIRONMENT, RECORDS_PER_READ, SUMMARY_KEY, Table } from "./layout.ts";

// It first reads just as the speaker will, and prints how many reads have gone well. A walk follows other
// pointers than a lookup does, so it makes both. The write, which is abandoned, is large so that lmdb
// searches its list of free pages.
const PROBE = `
const { lmdb, environment, tables, summaryKey, limit, summary } = JSON.parse(process.argv[1]);
const { open, ABORT } = require(lmdb);
const say = (line) => require("node:fs").writeSync(1, line + "\\n");
const touch = (table, key) => {
  const value = table.getBinaryFast(key);
  return value?.[value.length - 1] !== undefined;
};
const walk = (table, keys, isSound) => {
  let [previous, count] = [-Infinity, 0];
  for (const key of keys) {
    if (key <= previous || !isSound(key)) throw new Error("its index is wrong");
    [previous, count] = [key, count + 1];
  }
  if (count !== table.getStats().entryCount) throw new Error("records are missing");
};
try {
  const root = open(environment);
  const opened = tables.map((name) => root.openDB(name, { encoding: "binary" }));
  const [certificates, memos, meta] = opened;
  if (summary) meta.putSync(summaryKey, Buffer.from(summary));
  touch(meta, summaryKey);
  walk(meta, meta.getKeys(), (key) => touch(meta, key));
  function* keysInReads() {
    for (let start = 1, reads = 0; ; ) {
      say(reads++);
      const keys = [...certificates.getKeys({ start, limit })];
      if (keys.length === 0) return;
      yield* keys;
      start = keys.at(-1) + 1;
    }
  }
  const withMemo = new Set();
  walk(certificates, keysInReads(), (key) => {
    if (touch(memos, key)) withMemo.add(key);
    return Number.isSafeInteger(key) && touch(certificates, key);
  });
  walk(memos, memos.getKeys(), (key) => withMemo.has(key) || touch(memos, key));
  root.transactionSync(() => {
    for (const table of opened) {
      table.put(Number.MAX_SAFE_INTEGER, Buffer.alloc(1 << 20));
      if (!table.getBinary(Number.MAX_SAFE_INTEGER)) throw new Error("it does not take a new record");
    }
    return ABORT;
  });
} catch (error) {
  say(error.message);
  process.exit(1);
}`;

const PATIENCE_MS = 60_000;
const SLOWEST_BYTES_PER_MS = 2000;

export class Probe {
  readonly #child: ChildProcess;
  readonly #lines: AsyncIterator<string>;
  /** How it ended, if badly. */
  readonly #ended: Promise<string | undefined>;
  #goodReads = -1;
  #complaint: string | undefined;

  /** With a summary, it makes a new store. */
  constructor(path: string, size: number, summary?: string) {
    const task = {
      lmdb: createRequire(import.meta.url).resolve("lmdb"),
      environment: { ...ENVIRONMENT, path },
      tables: [Table.certificates, Table.memos, Table.meta],
      summaryKey: SUMMARY_KEY,
      limit: RECORDS_PER_READ,
      summary,
    };
    const child = spawn(process.execPath, ["--eval", PROBE, JSON.stringify(task)], {
      stdio: ["ignore", "pipe", "ignore"],
      timeout: PATIENCE_MS + Math.ceil(size / SLOWEST_BYTES_PER_MS),
      killSignal: "SIGKILL",
      env: { ...process.env, NODE_OPTIONS: "" },
    });
    this.#child = child;
    this.#lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    this.#ended = new Promise((resolve) => {
      child.on("error", ({ message }) => resolve(`it cannot be checked: ${message}`));
      child.on("close", (status, signal) => {
        if (status === 0) resolve(undefined);
        else if (child.killed) resolve("lmdb does not finish reading it");
        else resolve(`lmdb crashes on it with ${signal ?? status}`);
      });
    });
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  /**
   * Waits until it has opened the store and made so many reads, or else until it has ended.
   * Resolves to what went wrong, if anything did.
   */
  async failureWithin(reads = Number.POSITIVE_INFINITY): Promise<string | undefined> {
    while (this.#goodReads < reads) {
      const { done, value } = await this.#lines.next();
      if (done) {
        const failure = await this.#ended;
        return failure && (this.#complaint ?? failure);
      }
      if (/^\d+$/.test(value)) this.#goodReads = Number(value);
      else this.#complaint = value;
    }
    return undefined;
  }

  /** It is never killed, since it may hold lmdb's write lock. It fails at the next line that it prints. */
  async stop(): Promise<void> {
    this.#child.stdout?.destroy();
    await this.#ended;
  }
}
