// A resource CA's folder on disk. Nothing signed is written before the state that records its serial.
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { encodePem, formatTal, publicationAccess, signResourceRequest } from "@sobgp/sobgp-certs";
import { CaRefusal } from "../../ca/refusal.ts";
import { writeFileIfChanged } from "../../files/atomic-write.ts";
import { withFolderLock } from "../../files/folder-lock.ts";
import { generateKey, readKeyFile, writeKeyFile } from "../../files/key-file.ts";
import { readText } from "../../input/read-file.ts";
import { type Grant, makeAnchor } from "./certificates.ts";
import { preparePublication } from "./publish.ts";
import { parseFolderUri, ResourceCa } from "./resource-ca.ts";
import { formatState, Layout, newState, parseState, type ResourceCaState } from "./state.ts";

export interface ResourceCaFolder {
  readonly path: string;
  readonly passphrase?: string;
}

/** May return a last step, to be run once the state is saved. */
type Step = (ca: ResourceCa) => Promise<(() => void) | undefined>;

export function readResourceCa(path: string): ResourceCaState {
  const file = join(path, Layout.state);
  if (existsSync(file)) return parseState(readText(file), file);
  throw new CaRefusal(
    `${path} has no ${Layout.state}; "sobgp rpki anchor" or "sobgp rpki request" makes such a folder`,
  );
}

/** Makes the folder and key if need be, and writes anchor.cer and anchor.tal there. */
export function createAnchor(folder: ResourceCaFolder, uri: string, grant: Grant): Promise<ResourceCa> {
  return run(folder, true, async (ca) => {
    makeAnchor(ca, uri, grant);
    return undefined;
  });
}

/** Makes the folder and key if need be, and writes request.pem there. With no URI, the parent chooses one. */
export function createRequest(folder: ResourceCaFolder, uri?: string): Promise<ResourceCa> {
  return run(folder, true, async (ca) => {
    const access = uri === undefined ? [] : publicationAccess(parseFolderUri(uri), ca.publicKey);
    const request = encodePem("CERTIFICATE REQUEST", signResourceRequest(access, ca.key));
    return () => writeFileIfChanged(join(folder.path, Layout.request), request);
  });
}

/** If the change throws, the folder stays as it was. */
export function changeResourceCa(
  folder: ResourceCaFolder,
  change: (ca: ResourceCa) => unknown,
): Promise<ResourceCa> {
  return run(folder, false, async (ca) => {
    await change(ca);
    return undefined;
  });
}

/** The manifest and CRL last for `days`. */
export function publishResourceCa(
  folder: ResourceCaFolder,
  repository: string,
  days: number,
): Promise<ResourceCa> {
  return run(folder, false, (ca) => preparePublication(ca, repository, days));
}

async function run(
  { path, passphrase }: ResourceCaFolder,
  mayCreate: boolean,
  step: Step,
): Promise<ResourceCa> {
  if (mayCreate) mkdirSync(path, { recursive: true });
  // Says what is wrong with the folder before the lock has a chance to fail less clearly.
  else readResourceCa(path);
  return withFolderLock(path, async () => {
    const keyFile = join(path, Layout.key);
    const isNew = mayCreate && !existsSync(join(path, Layout.state));
    if (isNew && existsSync(keyFile)) {
      throw new CaRefusal(
        `${keyFile} exists, but ${Layout.state} does not; restore it, or use another folder`,
      );
    }
    const key = isNew ? await generateKey(2048) : readKeyFile(keyFile, passphrase);
    const ca = new ResourceCa(isNew ? newState() : readResourceCa(path), key, Date.now());
    const finish = await step(ca);
    if (isNew) await writeKeyFile(keyFile, key, passphrase);
    save(path, ca);
    finish?.();
    return ca;
  });
}

function save(path: string, { state, publicKey }: ResourceCa): void {
  writeFileIfChanged(join(path, Layout.state), formatState(state));
  if (state.certificate?.uri.endsWith(`/${Layout.anchor}`)) {
    writeFileIfChanged(join(path, Layout.anchor), state.certificate.bytes);
    writeFileIfChanged(join(path, Layout.tal), formatTal(state.certificate.uri, publicKey));
  }
  for (const { name, bytes } of state.products) writeFileIfChanged(join(path, Layout.issued, name), bytes);
  for (const name of state.withdrawn) rmSync(join(path, Layout.issued, name), { force: true });
}
