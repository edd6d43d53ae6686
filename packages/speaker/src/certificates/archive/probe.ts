// lmdb trusts its file: a bad page makes it abort, fault or loop instead of returning an error.
// So a process that we can afford to lose goes through the whole store before this one opens it.
import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { accessSync, constants, existsSync, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { syncFolder } from "../../files/atomic-write.ts";
import { ArchiveError, damaged, diskFull, hasRoom } from "./archive-error.ts";
import { ENVIRONMENT, FORMAT, SUMMARY_KEY, Table } from "./layout.ts";

// A walk follows other pointers than a lookup does, so it makes both. The write, which is abandoned,
// is large so that lmdb searches its list of free pages.
const PROBE = `
const { lmdb, environment, tables, summary } = JSON.parse(process.argv[1]);
const { open, ABORT } = require(lmdb);
try {
  const root = open(environment);
  const opened = tables.map((name) => root.openDB(name, { encoding: "binary" }));
  if (summary) opened.at(-1).putSync(summary.key, Buffer.from(summary.text));
  for (const table of opened) {
    let [previous, count] = [-Infinity, 0];
    for (const key of table.getKeys()) {
      const value = table.getBinaryFast(key);
      if (key <= previous || value?.[value.length - 1] === undefined) throw new Error("its index is wrong");
      [previous, count] = [key, count + 1];
    }
    if (count !== table.getStats().entryCount) throw new Error("records are missing");
  }
  root.transactionSync(() => {
    for (const table of opened) {
      table.put(Number.MAX_SAFE_INTEGER, Buffer.alloc(1 << 20));
      if (!table.getBinary(Number.MAX_SAFE_INTEGER)) throw new Error("it does not take a new record");
    }
    return ABORT;
  });
} catch (error) {
  process.stdout.write(String(error.message));
  process.exit(1);
}`;

const PATIENCE_MS = 60_000;
const SLOWEST_BYTES_PER_MS = 2000;

/** Makes the store if there is none, and otherwise checks that lmdb can read it. Says whether it is new. */
export async function createOrProbe(folder: string): Promise<boolean> {
  if (!existsSync(folder)) return create(folder);
  const size = statSync(join(folder, "data.mdb"), { throwIfNoEntry: false })?.size;
  // In both cases lmdb would quietly start afresh.
  if (!size) throw damaged(folder, size === 0 ? "data.mdb is empty" : "data.mdb is missing");
  if (!existsSync(join(folder, "lock.mdb")) && !hasRoom(folder)) throw diskFull(folder);
  for (const file of ["data.mdb", "lock.mdb"]) checkAccess(folder, file);
  const failure = await runProbe(folder, size);
  if (failure !== undefined) throw damaged(folder, failure);
  return false;
}

/** Under another name at first, so that a folder with the real name always holds a whole store. */
async function create(folder: string): Promise<boolean> {
  const parent = dirname(folder);
  mkdirSync(parent, { recursive: true, mode: 0o700 });
  if (!hasRoom(parent)) throw diskFull(folder);
  const draft = `${folder}.${randomBytes(4).toString("hex")}.tmp`;
  mkdirSync(draft, { mode: 0o700 });
  try {
    const text = JSON.stringify({ format: FORMAT, certificates: 0, commit: 0 });
    const failure = await runProbe(draft, 0, { key: SUMMARY_KEY, text });
    if (failure !== undefined) throw new ArchiveError(folder, `cannot be made: ${failure}`);
    if (existsSync(folder)) return false;
    syncFolder(draft);
    renameSync(draft, folder);
    syncFolder(parent);
    return true;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** So that a store which belongs to another user is not called damaged. */
function checkAccess(folder: string, file: string): void {
  try {
    accessSync(join(folder, file), constants.R_OK | constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "ENOENT")
      throw new ArchiveError(folder, `cannot be opened: ${file} is not writable (${code})`);
  }
}

/** Resolves to what went wrong, if anything did. */
function runProbe(path: string, size: number, summary?: object): Promise<string | undefined> {
  const lmdb = createRequire(import.meta.url).resolve("lmdb");
  const task = { lmdb, environment: { ...ENVIRONMENT, path }, tables: Object.values(Table), summary };
  const timeout = PATIENCE_MS + Math.ceil(size / SLOWEST_BYTES_PER_MS);
  const options = { timeout, killSignal: "SIGKILL", env: { ...process.env, NODE_OPTIONS: "" } } as const;
  return new Promise((resolve) => {
    execFile(process.execPath, ["--eval", PROBE, JSON.stringify(task)], options, (error, stdout) => {
      if (error === null) resolve(undefined);
      else if (error.killed) resolve("lmdb does not finish reading it");
      else resolve(stdout || `lmdb crashes on it with ${error.signal ?? error.code}`);
    });
  });
}
