// The certificates in one file. A bad one costs only itself, and a private key is never decoded.
import { DecodeError } from "@sobgp/bgp-wire";
import {
  CERTIFICATE_LABELS,
  decodeCertificate,
  decodePemFile,
  isBinaryObject,
  type PemBlock,
  type SobgpCertificate,
  type Steps,
  x509KindOf,
} from "@sobgp/sobgp-certs";
import type { Limits } from "../config/config.ts";
import { inFile } from "../input/input-error.ts";
import { readBytes } from "../input/read-file.ts";

export type FileLimits = Pick<Limits, "fileBytes" | "certificateBytes">;

export interface FileContent {
  readonly found: readonly SobgpCertificate[];
  /** Beside `found`, if they are known already. */
  readonly ids?: readonly string[];
  /** One for each certificate that could not be read. */
  readonly problems: readonly string[];
  readonly hasPrivateKey: boolean;
}

/** A large bundle is decoded piece by piece, so that a reload does not stall the sessions. */
const PIECE_BYTES = 64 * 1024;
const DER_SEQUENCE = 0x30;

export type FileReader = (file: string, limits: FileLimits) => Steps<FileContent>;

export function* readCertificateFile(file: string, limits: FileLimits): Steps<FileContent> {
  return yield* decodeFile(file, readBytes(file, limits.fileBytes), limits);
}

/** `onFound` sees each certificate as soon as it is decoded. None is a view of `content`. */
export function* decodeFile(
  file: string,
  content: Buffer,
  limits: FileLimits,
  onFound?: (certificate: SobgpCertificate) => void,
): Steps<FileContent> {
  const found: SobgpCertificate[] = [];
  const problems: string[] = [];
  const take = (bytes: Uint8Array, place: string): void => {
    try {
      const certificate = decodeWithin(bytes, limits);
      found.push(certificate);
      onFound?.(certificate);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      problems.push(place + error.message);
    }
  };
  if (isBinaryObject(content)) {
    // Other DER, such as a key, is not a broken certificate.
    const isOurs = content[0] !== DER_SEQUENCE || inFile(file, () => x509KindOf(content)) !== undefined;
    if (isOurs) take(Buffer.from(content), "");
    return { found, problems, hasPrivateKey: false };
  }
  let hasPrivateKey = false;
  let number = 0;
  for (const blocks of piecesOf(file, content)) {
    for (const { label, bytes } of blocks) {
      number++;
      if (CERTIFICATE_LABELS.has(label)) take(bytes, `PEM block ${number}: `);
      else hasPrivateKey ||= label.includes("PRIVATE KEY");
    }
    yield;
  }
  return { found, problems, hasPrivateKey };
}

export function decodeWithin(bytes: Uint8Array, { certificateBytes }: FileLimits): SobgpCertificate {
  if (bytes.length <= certificateBytes) return decodeCertificate(bytes);
  throw new DecodeError(
    "certificate",
    0,
    `has ${bytes.length} octets, and limits.certificateBytes is ${certificateBytes}`,
  );
}

function* piecesOf(file: string, content: Buffer): Generator<PemBlock[]> {
  for (let start = 0; start < content.length; ) {
    const next = content.indexOf("\n-----BEGIN ", start + PIECE_BYTES, "latin1");
    const end = next < 0 ? content.length : next;
    try {
      yield decodePemFile(content.subarray(start, end));
    } catch (error) {
      // Only the whole file gives the right line.
      inFile(file, () => decodePemFile(content));
      throw error;
    }
    start = end;
  }
}
