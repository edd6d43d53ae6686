// The store's folder, before lmdb is let near it.
import { randomBytes } from "node:crypto";
import { accessSync, constants, existsSync, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { syncFolder } from "../../files/atomic-write.ts";
import { ArchiveError, damaged, diskFull, hasRoom } from "./archive-error.ts";
import { Courier } from "./courier.ts";

/** Makes the store if there is none, and then resolves to undefined. Otherwise it starts to check it. */
export async function createOrCheck(folder: string): Promise<Courier | undefined> {
  if (!existsSync(folder) && (await create(folder))) return undefined;
  const size = statSync(join(folder, "data.mdb"), { throwIfNoEntry: false })?.size;
  // In both cases lmdb would quietly start afresh.
  if (!size) throw damaged(folder, size === 0 ? "data.mdb is empty" : "data.mdb is missing");
  if (!existsSync(join(folder, "lock.mdb")) && !hasRoom(folder)) throw diskFull(folder);
  for (const file of ["data.mdb", "lock.mdb"]) checkAccess(folder, file);
  return new Courier("open", folder, size);
}

/**
 * Under another name at first, so that a folder with the real name always holds a whole store.
 * False if another speaker has made it meanwhile.
 */
async function create(folder: string): Promise<boolean> {
  const parent = dirname(folder);
  mkdirSync(parent, { recursive: true, mode: 0o700 });
  if (!hasRoom(parent)) throw diskFull(folder);
  const draft = `${folder}.${randomBytes(4).toString("hex")}.tmp`;
  mkdirSync(draft, { mode: 0o700 });
  try {
    const failure = await new Courier("create", draft).failure;
    if (failure !== undefined) throw new ArchiveError(folder, `cannot be made: ${failure.problem}`);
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
