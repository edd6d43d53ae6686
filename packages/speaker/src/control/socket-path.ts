import { once } from "node:events";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { join } from "node:path";

const SOCKET_NAME = "control.sock";
/** `sun_path` holds 104 bytes on the BSDs and 108 on Linux, and Node cuts a longer path without a word. */
const MAX_PATH_BYTES = 100;

export function socketPath(stateDir: string): string {
  return join(stateDir, SOCKET_NAME);
}

/** Gives `use` a path to the socket that is short enough, through a passing link if need be. */
export async function withShortPath<T>(stateDir: string, use: (path: string) => Promise<T>): Promise<T> {
  if (Buffer.byteLength(socketPath(stateDir)) <= MAX_PATH_BYTES) return use(socketPath(stateDir));
  // Not TMPDIR, which may be just as long.
  const folder = mkdtempSync("/tmp/sobgp-");
  try {
    symlinkSync(stateDir, join(folder, "state"));
    return await use(socketPath(join(folder, "state")));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Undefined if nobody listens there. */
export function connectToSocket(stateDir: string): Promise<Socket | undefined> {
  return withShortPath(stateDir, async (path) => {
    const socket = connect(path);
    try {
      await once(socket, "connect");
      return socket;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "ECONNREFUSED") return undefined;
      if (code !== "EACCES") throw error;
      throw new Error(`${socketPath(stateDir)} is only for the user that the speaker runs as`);
    }
  });
}
