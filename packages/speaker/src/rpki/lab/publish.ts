import { existsSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { formatTime, rsyncSegments, sha256, signResourceCrl } from "@sobgp/sobgp-certs";
import { CaRefusal } from "../../ca/refusal.ts";
import { writeFileIfChanged } from "../../files/atomic-write.ts";
import { signObject } from "./objects.ts";
import { DAY, type ResourceCa } from "./resource-ca.ts";
import { Layout } from "./state.ts";

/**
 * Signs a new CRL and manifest. Returns the step that writes them and the CA's products under
 * `repository`, which must wait until their serial numbers are saved.
 */
export async function preparePublication(
  ca: ResourceCa,
  repository: string,
  days: number,
): Promise<() => void> {
  const { state, now } = ca;
  const identity = ca.identity();
  const { folderUri, manifestName, crlName, certificate } = identity;
  const folder = join(repository, ...(rsyncSegments(folderUri) ?? []));
  const rival =
    existsSync(folder) && readdirSync(folder).find((name) => name.endsWith(".mft") && name !== manifestName);
  if (rival)
    throw new CaRefusal(`${folder} holds another CA's ${rival}; remove its files, or publish elsewhere`);

  const files = new Map<string, Uint8Array>();
  const gone = [...state.withdrawn];
  for (const { name, kind, notAfter, bytes } of state.products) {
    if (kind !== "ee" && notAfter >= now) files.set(name, bytes);
    else gone.push(name);
    if (notAfter < now)
      ca.warnings.push(`${name} expired on ${formatTime(notAfter)}; issue it again, or revoke it`);
  }
  // The last manifest's certificate is revoked with it (RFC 9286 §5.1).
  if (state.manifest) state.revoked.push({ ...state.manifest, at: now });
  const period = { number: BigInt(ca.nextSerial()), thisUpdate: now, nextUpdate: now + days * DAY };
  const revoked = state.revoked.map(({ serial, at }) => ({ serial: BigInt(serial), at }));
  files.set(crlName, signResourceCrl({ ...period, revoked }, identity));
  // An entry stays until one CRL past its certificate's expiry (RFC 5280 §3.3).
  state.revoked = state.revoked.filter(({ notAfter }) => notAfter >= now);

  const hashes = new Map(Array.from(files, ([name, bytes]) => [name, sha256(bytes)]));
  const { bytes, ...manifest } = await signObject(
    ca,
    manifestName,
    { kind: "manifest", ...period, files: hashes },
    days * DAY,
  );
  state.manifest = manifest;
  files.set(manifestName, bytes);
  if (certificate.crlUris.length === 0) files.set(Layout.anchor, certificate.bytes);
  ca.report("published", { name: folder, summary: `${files.size} files`, notAfter: period.nextUpdate });
  return () => {
    for (const [name, content] of files) replace(join(folder, name), content);
    for (const name of gone) rmSync(join(folder, name), { force: true });
  };
}

/** rsync skips a file of the same size and second, which two manifests in quick succession would be. */
function replace(path: string, content: Uint8Array): void {
  const earlier = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (!writeFileIfChanged(path, content)) return;
  const time = new Date(Math.max(Date.now(), earlier + 1000));
  utimesSync(path, time, time);
}
