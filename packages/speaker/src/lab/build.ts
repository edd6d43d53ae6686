// Writes a lab into a folder: a CA folder for each AS under pki/, and a configuration for each speaker.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import type { Authority } from "../ca/authority.ts";
import { loadConfig } from "../config/load.ts";
import { writeFileIfChanged } from "../files/atomic-write.ts";
import { withFolderLock } from "../files/folder-lock.ts";
import { InputError } from "../input/input-error.ts";
import type { Lab, LabAs } from "./lab.ts";
import { buildPki } from "./pki.ts";
import { speakerConfig } from "./speaker-config.ts";
import type { Wiring } from "./wiring.ts";

const CONFIG_FILE = "sobgp.yaml";
/** Also how we know that a file is ours to replace or remove. */
const HEADING = "# Written by `sobgp lab build`. Change the lab description instead of this file.\n";

export interface BuiltLab {
  readonly steps: readonly Authority[];
  readonly written: readonly string[];
  readonly removed: readonly string[];
}

export function configFileOf(folder: string, as: LabAs): string {
  return join(folder, as.name, CONFIG_FILE);
}

export function buildLab(lab: Lab, folder: string, wiring: Wiring): Promise<BuiltLab> {
  const speakers = lab.ases.filter(({ router }) => router === "sobgp");
  const files = new Map(
    speakers.map((as) => [configFileOf(folder, as), checkedConfig(lab, as, folder, wiring)]),
  );
  for (const file of files.keys()) {
    if (existsSync(file) && !isOurs(file))
      throw new InputError(file, "was not written by this command; move it away");
  }
  mkdirSync(folder, { recursive: true });
  return withFolderLock(folder, async () => {
    const steps = await buildPki(lab, folder);
    // A configuration may hold a session's password.
    const written = [...files]
      .filter(([file, text]) => writeFileIfChanged(file, text, 0o600))
      .map(([file]) => file);
    const removed = readdirSync(folder)
      .map((name) => join(folder, name, CONFIG_FILE))
      .filter((file) => !files.has(file) && existsSync(file) && isOurs(file));
    for (const file of removed) rmSync(file);
    return { steps, written, removed };
  });
}

/** Settings that are each sound may still contradict each other, or what the builder wrote. */
function checkedConfig(lab: Lab, as: LabAs, folder: string, wiring: Wiring): string {
  const text = HEADING + stringify(speakerConfig(lab, as, wiring), { aliasDuplicateObjects: false });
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

function isOurs(file: string): boolean {
  return readFileSync(file, "utf8").startsWith(HEADING);
}
