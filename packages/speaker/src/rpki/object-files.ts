// Objects of the resource PKI in files that the user names, as against those found in a repository.
import { DecodeError } from "@sobgp/bgp-wire";
import {
  type Chain,
  decodePemFile,
  decodeRpkiObject,
  isBinaryObject,
  parseTal,
  type ResourceCertificate,
  type RpkiObject,
} from "@sobgp/sobgp-certs";
import { decodeText } from "../input/encoding.ts";
import { InputError, inFile } from "../input/input-error.ts";
import { readBytes } from "../input/read-file.ts";

export interface ChainFiles {
  /** Certificates, or TALs whose certificate is among the other files. */
  readonly anchors: readonly string[];
  readonly certificates: readonly string[];
  readonly crls: readonly string[];
}

interface FileContent {
  readonly bytes: Uint8Array;
  readonly objects: readonly RpkiObject[];
  /** Why one of its objects, which is then left out, is malformed. */
  readonly fault?: string;
}

/** Reads each file once: it may be named twice, and may be a pipe. */
export class ObjectFiles {
  readonly #boaOid: string | undefined;
  readonly #contents = new Map<string, FileContent>();

  constructor(boaOid: string | undefined) {
    this.#boaOid = boaOid;
  }

  /** In DER or PEM. Throws InputError only if the file cannot be read. */
  read(file: string): FileContent {
    const content = this.#contents.get(file) ?? this.#decode(readBytes(file));
    this.#contents.set(file, content);
    return content;
  }

  /** A malformed object is a finding, for what rests on it. A file of the wrong kind is a mistake, and throws. */
  chain(files: ChainFiles, judged: readonly string[]): Chain {
    const certificates = files.certificates.flatMap((file) => this.#objects(file, "certificate"));
    const anchors = files.anchors.flatMap((file) => {
      const { objects, fault } = this.read(file);
      if (objects.length > 0 || fault !== undefined) return this.#objects(file, "certificate");
      return this.#locate(file, [...files.certificates, ...judged]);
    });
    const crls = files.crls.flatMap((file) => this.#objects(file, "crl"));
    const damage = {
      certificate: this.#firstFault([...files.anchors, ...files.certificates]),
      crl: this.#firstFault(files.crls),
    };
    return { anchors, certificates, crls, damage };
  }

  #decode(bytes: Uint8Array): FileContent {
    const objects: RpkiObject[] = [];
    let fault: string | undefined;
    const attempt = (step: () => void): void => {
      try {
        step();
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error;
        fault ??= error.message;
      }
    };
    attempt(() => {
      for (const block of isBinaryObject(bytes) ? [{ label: "", bytes }] : decodePemFile(bytes)) {
        if (!block.label.endsWith("KEY"))
          attempt(() => objects.push(decodeRpkiObject(block.bytes, this.#boaOid)));
      }
    });
    return { bytes, objects, fault };
  }

  #objects<Kind extends "certificate" | "crl">(
    file: string,
    kind: Kind,
  ): Extract<RpkiObject, { kind: Kind }>[] {
    const { objects, fault } = this.read(file);
    const wanted = objects.filter(
      (object): object is Extract<RpkiObject, { kind: Kind }> => object.kind === kind,
    );
    if (wanted.length > 0 || fault !== undefined) return wanted;
    throw new InputError(file, `holds no ${kind === "crl" ? "CRL" : kind} in DER or PEM form`);
  }

  #locate(talFile: string, candidates: readonly string[]): ResourceCertificate[] {
    const { publicKey, uris } = inFile(talFile, () => parseTal(decodeText(this.read(talFile).bytes)));
    const anchors = candidates
      .flatMap((file) => this.read(file).objects)
      .filter((object) => object.kind === "certificate")
      .filter((certificate) => Buffer.compare(certificate.publicKey, publicKey) === 0);
    if (anchors.length > 0) return anchors;
    throw new InputError(talFile, `no certificate here has the key of this TAL; give ${uris[0]} with --cert`);
  }

  #firstFault(files: readonly string[]): string | undefined {
    const file = files.find((each) => this.read(each).fault !== undefined);
    return file && `${file}: ${this.read(file).fault}`;
  }
}
