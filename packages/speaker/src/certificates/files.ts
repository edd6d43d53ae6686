// The certificate files and folders that the configuration names. Everything is read by content.
import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import {
  certificateId,
  type Entitycert,
  inSlices,
  type SobgpCertificate,
  type Steps,
  type StoreSettings,
} from "@sobgp/sobgp-certs";
import type { Limits, SobgpConfig } from "../config/config.ts";
import { asInputError, InputError } from "../input/input-error.ts";
import { type FileContent, readCertificateFile } from "./file-content.ts";

/** `isFault` tells a certificate that is broken from a file that simply is none. */
export type Warn = (message: string, isFault: boolean) => void;

export interface ConfiguredFiles {
  readonly settings: StoreSettings;
  /** By id, the anchors included. */
  readonly certificates: ReadonlyMap<string, SobgpCertificate>;
}

/** A path that is named must hold certificates. What lies in a folder and does not is skipped with a warning. */
export function* readConfiguredFiles(sobgp: SobgpConfig, limits: Limits, warn: Warn): Steps<ConfiguredFiles> {
  const certificates = new Map<string, SobgpCertificate>();
  function* keep(file: string, { found, problems, hasPrivateKey }: FileContent): Steps<void> {
    for (const problem of problems) warn(`${file}: skipped a certificate: ${problem}`, true);
    if (hasPrivateKey)
      warn(`${file}: holds a private key, which was not loaded; it does not belong here`, false);
    yield* inSlices(found, (certificate) => certificates.set(certificateId(certificate), certificate));
  }

  const trustAnchors: Entitycert[] = [];
  for (const file of sobgp.trustAnchors) {
    const content = yield* readNamedFile(file, limits);
    const found = content.found.filter((certificate) => certificate.kind === "entitycert");
    const [problem = found.length === 0 ? "holds no Entitycert to trust" : undefined] = content.problems;
    if (problem !== undefined) throw new InputError(file, problem);
    trustAnchors.push(...found);
    yield* keep(file, content);
  }
  const visited = new Set<string>();
  for (const path of sobgp.certificates) {
    if (!statOf(path).isDirectory()) {
      yield* keep(path, yield* readNamedFile(path, limits));
      continue;
    }
    for (const file of filesIn(path, visited, warn)) {
      const content = yield* readFoundFile(file, limits, warn);
      if (content !== undefined) yield* keep(file, content);
      yield;
    }
  }
  const { addressAuthorities, maxDepth, allowSha1 } = sobgp;
  return { settings: { trustAnchors, addressAuthorities, maxDepth, allowSha1, limits }, certificates };
}

export function* readNamedFile(file: string, limits: Limits): Steps<FileContent> {
  const content = yield* readCertificateFile(file, limits);
  if (content.found.length > 0) return content;
  const none = content.hasPrivateKey
    ? "holds a private key, and no certificate"
    : "holds no soBGP certificate";
  throw new InputError(file, content.problems[0] ?? none);
}

function* readFoundFile(file: string, limits: Limits, warn: Warn): Steps<FileContent | undefined> {
  try {
    const content = yield* readCertificateFile(file, limits);
    if (content.found.length + content.problems.length > 0 || content.hasPrivateKey) return content;
    warn(`${file}: skipped, since it holds no soBGP certificate`, false);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`${error.message}; skipped`, true);
  }
  return undefined;
}

/** With subfolders, but not hidden ones, such as `.git`. Links are followed once. */
function* filesIn(folder: string, visited: Set<string>, warn: Warn): Generator<string> {
  const real = realpathSync(folder);
  if (visited.has(real)) return;
  visited.add(real);
  for (const entry of entriesOf(folder)) {
    const path = join(folder, entry.name);
    try {
      const type = entry.isSymbolicLink() ? statOf(path) : entry;
      if (type.isFile()) yield path;
      else if (!type.isDirectory()) warn(`${path}: skipped, since it is not a plain file`, false);
      else if (!entry.name.startsWith(".")) yield* filesIn(path, visited, warn);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(`${error.message}; skipped`, false);
    }
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw asInputError(folder, error);
  }
}

function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw asInputError(path, error);
  }
}
