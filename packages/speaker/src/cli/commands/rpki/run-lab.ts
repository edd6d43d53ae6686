// What the commands of a lab's resource CA do. Their definitions import this when they run.
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import {
  decodePemFile,
  decodeResourceCertificate,
  formatTime,
  isBinaryObject,
  parseResources,
  readResourceRequest,
} from "@sobgp/sobgp-certs";
import { isEncryptedKeyFile } from "../../../files/key-file.ts";
import { InputError, inFile } from "../../../input/input-error.ts";
import { readPassphrase } from "../../../input/passphrase.ts";
import { readBytes } from "../../../input/read-file.ts";
import { certify, importCertificate } from "../../../rpki/lab/certificates.ts";
import {
  changeResourceCa,
  createAnchor,
  createRequest,
  publishResourceCa,
  type ResourceCaFolder,
  readResourceCa,
} from "../../../rpki/lab/folder.ts";
import { issueAspa, issueBoa, issueRoa } from "../../../rpki/lab/objects.ts";
import type { ResourceCa } from "../../../rpki/lab/resource-ca.ts";
import { Layout } from "../../../rpki/lab/state.ts";
import { parseBogons, parseRoaPrefix } from "../../../rpki/payload-text.ts";
import { print, printJson, printNote, printWarning } from "../../../terminal/output.ts";
import { printTable } from "../../../terminal/table.ts";
import type { FolderArgs } from "../ca/options.ts";

type Args<Own> = FolderArgs & Readonly<Own>;

export async function anchor(args: Args<{ uri: string; resources: string[]; days: number }>): Promise<void> {
  const grant = { resources: parseResources(args.resources), days: args.days };
  report(args, await createAnchor(await folderOf(args), args.uri, grant));
  printNote(`Trust it through ${join(args.dir, Layout.tal)}.`);
}

export async function request(args: Args<{ uri?: string }>): Promise<void> {
  await createRequest(await folderOf(args), args.uri);
  const file = join(args.dir, Layout.request);
  if (args.json) printJson({ action: "requested", name: file });
  else print(`requested ${file}`);
}

export async function certifyRequest(
  args: Args<{ request: string; resources: string[]; days: number; name?: string }>,
): Promise<void> {
  const asked = readObject(args.request, /CERTIFICATE REQUEST$/, "certificate request", readResourceRequest);
  const path = resolve(args.request);
  const stem =
    basename(path) === Layout.request ? basename(dirname(path)) : basename(path).replace(/\.\w+$/, "");
  const name = args.name ?? stem.replace(/[^a-z\d]+/gi, "-");
  await change(args, (ca) =>
    certify(ca, asked, name, { resources: parseResources(args.resources), days: args.days }),
  );
  printNote(`Hand ${join(args.dir, Layout.issued, name)}.cer to its subject.`);
}

export function importOwn(args: Args<{ certificate: string; uri?: string }>): Promise<void> {
  const certificate = readObject(args.certificate, /^CERTIFICATE$/, "certificate", decodeResourceCertificate);
  return change(args, (ca) => importCertificate(ca, certificate, args.uri));
}

export function roa(
  args: Args<{ asn: number; prefixes: string[]; days: number; name?: string }>,
): Promise<void> {
  return change(args, (ca) => issueRoa(ca, { ...args, prefixes: args.prefixes.map(parseRoaPrefix) }));
}

export function aspa(args: Args<{ customer: number; providers: number[]; days: number }>): Promise<void> {
  return change(args, (ca) => issueAspa(ca, args));
}

export function boa(args: Args<{ bogons: string[]; hours: number; oid?: string }>): Promise<void> {
  return change(args, (ca) =>
    issueBoa(ca, { ...parseBogons(args.bogons), hours: args.hours, boaOid: args.oid }),
  );
}

export function revoke(args: Args<{ names: string[] }>): Promise<void> {
  return change(args, (ca) => {
    for (const product of new Set(args.names.map((name) => ca.find(name)))) ca.revoke(product);
  });
}

export async function publish(args: Args<{ repository: string; days: number }>): Promise<void> {
  report(args, await publishResourceCa(await folderOf(args), args.repository, args.days));
}

export function list({ dir, json }: Pick<FolderArgs, "dir" | "json">): void {
  const rows = readResourceCa(dir).products.map(({ name, serial, notAfter, summary }) => ({
    name,
    serial,
    notAfter: formatTime(notAfter),
    summary,
  }));
  if (json) rows.forEach(printJson);
  else printTable(["NAME", "SERIAL", "EXPIRES", "SAYS"], rows.map(Object.values));
}

async function change(args: FolderArgs, step: (ca: ResourceCa) => unknown): Promise<void> {
  report(args, await changeResourceCa(await folderOf(args), step));
}

/** A new key is encrypted if a passphrase is given. */
async function folderOf({ dir, "passphrase-file": file }: FolderArgs): Promise<ResourceCaFolder> {
  const keyFile = join(dir, Layout.key);
  const isNeeded = existsSync(keyFile) ? isEncryptedKeyFile(keyFile) : file !== undefined;
  return {
    path: dir,
    passphrase: isNeeded ? await readPassphrase(file, "--passphrase-file", "Passphrase: ") : undefined,
  };
}

function report({ json }: FolderArgs, { changes, warnings }: ResourceCa): void {
  for (const { action, name, summary, notAfter } of changes) {
    if (json) printJson({ action, name, summary, notAfter: formatTime(notAfter) });
    else
      print(`${action} ${name}: ${summary}${action === "revoked" ? "" : `, until ${formatTime(notAfter)}`}`);
  }
  for (const warning of warnings) printWarning(warning);
}

function readObject<T>(file: string, label: RegExp, what: string, decode: (bytes: Uint8Array) => T): T {
  const content = readBytes(file);
  return inFile(file, () => {
    if (isBinaryObject(content)) return decode(content);
    const blocks = decodePemFile(content).filter((block) => label.test(block.label));
    if (blocks.length === 1) return decode(blocks[0].bytes);
    throw new InputError(file, `holds ${blocks.length === 0 ? "no" : "more than one"} ${what}`);
  });
}
