// The certificate files and folders that the configuration names. Everything is read by content.
import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import {
  certificateId,
  IdMap,
  type SobgpCertificate,
  type Steps,
  type StoreSettings,
} from "@sobgp/sobgp-certs";
import type { Limits, SobgpConfig } from "../config/config.ts";
import { asInputError, InputError } from "../input/input-error.ts";
import { type FileContent, type FileLimits, type FileReader, readCertificateFile } from "./file-content.ts";

/** `isFault` tells a certificate that is broken from a file that simply is none. */
export type Warn = (message: string, isFault: boolean) => void;

export interface ConfiguredFiles {
  readonly settings: StoreSettings;
  /** By id, the anchors included. */
  readonly certificates: IdMap<SobgpCertificate>;
}

export interface Anchors {
  readonly settings: StoreSettings;
  readonly files: readonly FileContent[];
}

export function* readAnchors(sobgp: SobgpConfig, limits: Limits, warn: Warn): Steps<Anchors> {
  const files: FileContent[] = [];
  for (const file of sobgp.trustAnchors) files.push(yield* readAnchorFile(file, limits, warn));
  const trustAnchors = files.flatMap(({ found }) => found).filter((each) => each.kind === "entitycert");
  const { addressAuthorities, maxDepth, allowSha1 } = sobgp;
  return { settings: { trustAnchors, addressAuthorities, maxDepth, allowSha1, limits }, files };
}

export function* readConfiguredFiles(
  sobgp: SobgpConfig,
  limits: Limits,
  warn: Warn,
  read: FileReader = readCertificateFile,
  anchors?: Anchors,
): Steps<ConfiguredFiles> {
  const { settings, files: anchorFiles } = anchors ?? (yield* readAnchors(sobgp, limits, warn));
  const certificates = new IdMap<SobgpCertificate>();
  let count = 0;
  for (const { found, ids } of [
    ...anchorFiles,
    ...(yield* readContents(sobgp.certificates, limits, warn, read)),
  ]) {
    for (const [index, certificate] of found.entries()) {
      certificates.set(ids?.[index] ?? certificateId(certificate), certificate);
      if (++count % 512 === 0) yield;
    }
  }
  return { settings, certificates };
}

/** A file that is named must hold certificates. One in a folder that does not is skipped with a warning. */
export function* readPaths(
  paths: readonly string[],
  limits: FileLimits,
  warn: Warn,
): Steps<SobgpCertificate[]> {
  const contents = yield* readContents(paths, limits, warn, readCertificateFile);
  return contents.flatMap(({ found }) => found);
}

function* readContents(
  paths: readonly string[],
  limits: FileLimits,
  warn: Warn,
  read: FileReader,
): Steps<FileContent[]> {
  const all: FileContent[] = [];
  for (const { file, isNamed } of filesUnder(paths, warn)) {
    const content = yield* isNamed
      ? readNamedFile(file, limits, read)
      : readFoundFile(file, limits, warn, read);
    if (content !== undefined) all.push(withWarnings(file, content, warn));
    yield;
  }
  return all;
}

/** The files that are named, and those in the folders that are. */
export function* filesUnder(
  paths: readonly string[],
  warn: Warn,
): Generator<{ file: string; isNamed: boolean }> {
  const visited = new Set<string>();
  for (const path of paths) {
    if (path === "-" || !statOf(path).isDirectory()) yield { file: path, isNamed: true };
    else for (const file of filesIn(path, visited, warn)) yield { file, isNamed: false };
  }
}

/** Nothing in it may be skipped: a missing anchor would silently leave all below it unverified. */
function* readAnchorFile(file: string, limits: FileLimits, warn: Warn): Steps<FileContent> {
  const content = yield* readNamedFile(file, limits);
  if (content.problems.length > 0) throw new InputError(file, content.problems[0]);
  if (!content.found.some(({ kind }) => kind === "entitycert"))
    throw new InputError(file, "holds no Entitycert to trust");
  return withWarnings(file, content, warn);
}

function withWarnings(file: string, content: FileContent, warn: Warn): FileContent {
  const { problems, hasPrivateKey } = content;
  for (const problem of problems) warn(`${file}: skipped a certificate: ${problem}`, true);
  if (hasPrivateKey)
    warn(`${file}: holds a private key, which was not loaded; it does not belong here`, false);
  return content;
}

export function* readNamedFile(
  file: string,
  limits: FileLimits,
  read: FileReader = readCertificateFile,
): Steps<FileContent> {
  const content = yield* read(file, limits);
  if (content.found.length > 0) return content;
  const none = content.hasPrivateKey
    ? "holds a private key, and no certificate"
    : "holds no soBGP certificate";
  throw new InputError(file, content.problems[0] ?? none);
}

function* readFoundFile(
  file: string,
  limits: FileLimits,
  warn: Warn,
  read: FileReader,
): Steps<FileContent | undefined> {
  try {
    const content = yield* read(file, limits);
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
