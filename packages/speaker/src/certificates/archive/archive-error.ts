import { statfsSync } from "node:fs";

/** The certificate store on disk cannot be used. The message says why, and what to do about it. */
export class ArchiveError extends Error {
  override name = "ArchiveError";

  constructor(folder: string, problem: string) {
    super(`the certificate store ${folder} ${problem}`);
  }
}

export function damaged(folder: string, symptom: string): ArchiveError {
  return new ArchiveError(
    folder,
    `is damaged (${symptom}); restore it from a backup, or move it aside to start with an empty one`,
  );
}

export function diskFull(folder: string): ArchiveError {
  return new ArchiveError(folder, "cannot be written: the disk is full");
}

/** What lmdb needs beyond the records themselves: its lock table, and copies of the pages above them. */
const HEADROOM = 64 * 1024;

/** lmdb reports a full disk as an I/O error or dies of SIGBUS, so we ask the file system first. */
export function hasRoom(path: string, bytes = 0): boolean {
  const { blocks, bavail, bsize } = statfsSync(path);
  // Some network and FUSE file systems report no sizes at all.
  return blocks === 0 || bavail * bsize >= 2 * bytes + HEADROOM;
}
