// An AS's folder on disk. Nothing signed leaves the process before the state that records its
// serial number is saved, so a crash can lose a command but never reuse a number.
import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { CertificateTooLargeError, signEntitycertRequest } from "@sobgp/sobgp-certs";
import { writeFileIfChanged } from "../files/atomic-write.ts";
import { withFolderLock } from "../files/folder-lock.ts";
import { readText } from "../input/read-file.ts";
import { refreshAsPolicy } from "./as-policy.ts";
import { Authority } from "./authority.ts";
import { Keyring } from "./keyring.ts";
import { Layout } from "./layout.ts";
import { outputFiles } from "./outputs.ts";
import { CaRefusal } from "./refusal.ts";
import { checkSizes } from "./sizes.ts";
import { type CaSettings, type CaState, formatState, newState, parseState } from "./state.ts";

const MAX_STATE_BYTES = 500_000_000;

export interface CaFolder {
  readonly path: string;
  readonly passphrase?: string;
}

export interface Founding {
  readonly asn: number;
  readonly settings: CaSettings;
  readonly bits: number;
  readonly firstSerial: number;
}

export function isCaFolder(path: string): boolean {
  return existsSync(join(path, Layout.state));
}

function requireCaFolder(path: string): void {
  if (!isCaFolder(path))
    throw new CaRefusal(
      `there is no ${join(path, Layout.state)}; name the folder with --dir, or make one with "sobgp ca init"`,
    );
}

export function readState(path: string): CaState {
  requireCaFolder(path);
  const file = join(path, Layout.state);
  return parseState(readText(file, MAX_STATE_BYTES), file);
}

export function createCa({ path, passphrase }: CaFolder, founding: Founding): Promise<Authority> {
  mkdirSync(path, { recursive: true });
  return withFolderLock(path, async () => {
    if (isCaFolder(path)) throw new CaRefusal(`${path} already belongs to AS${readState(path).asn}`);
    const keys = join(path, Layout.keys);
    if (existsSync(keys) && readdirSync(keys).length > 0) {
      throw new CaRefusal(
        `${keys} holds keys, but ${Layout.state} is gone; restore it, or use another folder`,
      );
    }
    const keyring = new Keyring(path, passphrase);
    const { asn, settings, bits, firstSerial } = founding;
    const key = await keyring.generate(bits);
    const request = signEntitycertRequest(asn, keyring.open(key));
    const ca = new Authority(
      newState({ asn, settings, firstSerial, keys: { current: key }, request }),
      keyring,
      Date.now(),
    );
    save(path, ca);
    return ca;
  });
}

/** Runs one command. If it throws, the folder stays as it was. */
export function changeCa(
  folder: CaFolder,
  change: (ca: Authority) => void | Promise<void>,
): Promise<Authority> {
  const { path, passphrase } = folder;
  requireCaFolder(path);
  return withFolderLock(path, async () => {
    const ca = new Authority(readState(path), new Keyring(path, passphrase), Date.now());
    const { retiring } = ca.state.keys;
    try {
      await change(ca);
      refreshAsPolicy(ca);
    } catch (error) {
      throw error instanceof CertificateTooLargeError ? new CaRefusal(error.message) : error;
    }
    checkSizes(ca);
    ca.warnOfExpiry();
    save(path, ca);
    if (retiring !== undefined && ca.state.keys.retiring === undefined) ca.keyring.destroy(retiring);
    return ca;
  });
}

/** Reads the state, and writes any file that a crash kept from following it. Needs no key. */
export function refreshFolder(path: string): Promise<CaState> {
  requireCaFolder(path);
  return withFolderLock(path, () => {
    const state = readState(path);
    writeOutputs(path, state);
    return state;
  });
}

function save(path: string, { state }: Authority): void {
  writeFileIfChanged(join(path, Layout.state), formatState(state));
  writeOutputs(path, state);
}

function writeOutputs(path: string, state: CaState): void {
  for (const [name, content] of outputFiles(state)) {
    if (content === "") rmSync(join(path, name), { force: true });
    else writeFileIfChanged(join(path, name), content);
  }
}
