// Writes a lab into a folder: a CA folder for each AS under pki/, and a configuration for each router.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import type { Authority } from "../ca/authority.ts";
import { loadConfig } from "../config/load.ts";
import { writeFileIfChanged } from "../files/atomic-write.ts";
import { withFolderLock } from "../files/folder-lock.ts";
import { InputError } from "../input/input-error.ts";
import type { Change } from "../rpki/lab/resource-ca.ts";
import { hasResourcePki, type Lab, type LabAs } from "./lab.ts";
import { SessionPasswords } from "./passwords.ts";
import { buildPki } from "./pki.ts";
import { buildResourcePki } from "./resource-pki.ts";
import type { Settings } from "./schema.ts";
import { speakerConfig } from "./speaker-config.ts";
import type { Wiring } from "./wiring.ts";

const CONFIG_FILE = "sobgp.yaml";
/** Also how we know that a file is ours to replace or remove. */
const HEADING = "# Written by `sobgp lab build`. Change the lab description instead of this file.\n";

export interface BuiltLab {
  readonly steps: readonly Authority[];
  readonly rpki: readonly Change[];
  readonly written: readonly string[];
  readonly removed: readonly string[];
}

export function configFileOf(folder: string, as: LabAs): string {
  return join(folder, as.name, CONFIG_FILE);
}

export function buildLab(lab: Lab, folder: string, wiring: Wiring): Promise<BuiltLab> {
  const speakers = lab.ases.filter(({ router }) => router === "sobgp");
  const passwords = new SessionPasswords(folder);
  const files = new Map(
    speakers.map((as) => [
      configFileOf(folder, as),
      checkedConfig(lab, as, folder, speakerConfig(lab, as, wiring, passwords)),
    ]),
  );
  for (const [path, text] of wiring.files?.(passwords) ?? []) files.set(join(folder, path), HEADING + text);
  for (const file of files.keys()) {
    if (existsSync(file) && !isOurs(file))
      throw new InputError(file, "was not written by this command; move it away");
  }
  mkdirSync(folder, { recursive: true });
  return withFolderLock(folder, async () => {
    const steps = await buildPki(lab, folder);
    const rpki = hasResourcePki(lab) ? await buildResourcePki(lab, folder) : [];
    passwords.save();
    // A configuration may hold a session's password.
    const written = [...files]
      .filter(([file, text]) => writeFileIfChanged(file, text, 0o600))
      .map(([file]) => file);
    const removed = filesIn(folder, 2).filter((file) => !files.has(file) && isOurs(file));
    for (const file of removed) rmSync(file);
    return { steps, rpki, written, removed };
  });
}

/** Settings that are each sound may still contradict each other, or what the builder wrote. */
function checkedConfig(lab: Lab, as: LabAs, folder: string, config: Settings): string {
  const text = HEADING + stringify(config, { aliasDuplicateObjects: false });
  const file = configFileOf(folder, as);
  try {
    loadConfig(file, text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problem = error.message.replace(file, "").replace(/^:\d+: /, "");
    throw lab.source.error(["ases", as.name], `its configuration would be refused: ${problem}`);
  }
  return text;
}

function filesIn(folder: string, depth: number): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isFile()) return [path];
    return entry.isDirectory() && depth > 1 ? filesIn(path, depth - 1) : [];
  });
}

function isOurs(file: string): boolean {
  try {
    return readFileSync(file, "utf8").startsWith(HEADING);
  } catch {
    // Such as a file that a container wrote as root.
    return false;
  }
}
