// Refreshes the local mirror with the system's rsync. The URIs come from certificates, so only
// listed hosts are contacted, and nothing of a URI reaches rsync but a plain host and module name.
import { execFile } from "node:child_process";
import { mkdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { promisify } from "node:util";

import type { RepositorySettings } from "./settings.ts";

const MODULE = /^rsync:\/\/((?:[a-z0-9][\w.-]*|\[[\da-f:]+\])(?::\d{1,5})?)\/(\w[\w.~+-]*)\//i;
const TIME_LIMIT_MS = 15 * 60_000;
const MAX_MODULES = 1000;
/** Without --links and --devices, only plain files and folders are copied. */
const OPTIONS = [
  "--recursive",
  "--times",
  "--delete",
  "--no-motd",
  "--contimeout=15",
  "--timeout=60",
  "--chmod=D755,F644",
  "--include=*/",
  // A manifest fails without the files that it lists, even of kinds that we do not read (RFC 9286 §4.2.2).
  "--include=*.[a-z][a-z][a-z]",
  "--exclude=*",
];

/** `host/module`, if the URI is well formed and its host, with any port, is listed. */
export function allowedModule(uri: string, hosts: readonly string[]): string | undefined {
  const [, host, module] = MODULE.exec(uri) ?? [];
  const isListed = hosts.some((listed) => listed.toLowerCase() === host?.toLowerCase());
  return isListed ? `${host.toLowerCase()}/${module}` : undefined;
}

/** Returns what went wrong, if anything did. The files already there then stay. */
async function fetchModule(
  module: string,
  { repository, rpkiObjectBytes }: RepositorySettings,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const folder = join(resolve(repository), module);
  try {
    await mkdir(folder, { recursive: true });
    await promisify(execFile)(
      "rsync",
      [...OPTIONS, `--max-size=${rpkiObjectBytes}`, "--", `rsync://${module}/`, `${folder}/`],
      {
        signal,
        timeout: TIME_LIMIT_MS,
        // A module that wants a password then fails, instead of prompting on our terminal.
        env: { ...process.env, RSYNC_PASSWORD: "" },
      },
    );
    return undefined;
  } catch (error) {
    const { code, syscall, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    const isMissing = code === "ENOENT" && syscall?.startsWith("spawn");
    const cause = isMissing ? "rsync is not installed" : (stderr || message).split("\n", 1)[0].slice(0, 200);
    return `cannot fetch rsync://${module}/: ${cause}`;
  }
}

interface Refresh<Scan> {
  scan(): Scan | Promise<Scan>;
  warn(problem: string): void;
  readonly signal?: AbortSignal;
}

/** Fetches the modules that the last scan used, scans, and goes on while that leads to new ones. */
export async function refreshAndScan<Scan extends { readonly modules: readonly string[] }>(
  settings: RepositorySettings,
  known: readonly string[],
  { scan, warn, signal }: Refresh<Scan>,
): Promise<Scan> {
  if (settings.rsyncHosts.length > 0) await mkdir(settings.repository, { recursive: true });
  const fetched = new Set<string>();
  for (let wanted = known.slice(0, MAX_MODULES); ; ) {
    for (const module of wanted) {
      fetched.add(module);
      const problem = await fetchModule(module, settings, signal);
      signal?.throwIfAborted();
      if (problem !== undefined) warn(problem);
    }
    const result = await scan();
    const unfetched = result.modules.filter((module) => !fetched.has(module));
    wanted = unfetched.slice(0, MAX_MODULES - fetched.size);
    if (wanted.length > 0) continue;
    if (unfetched.length > 0) warn(`only the first ${MAX_MODULES} rsync modules are fetched`);
    return result;
  }
}
