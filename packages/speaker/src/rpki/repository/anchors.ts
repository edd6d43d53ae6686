import {
  decodePemFile,
  decodeResourceCertificate,
  isBinaryObject,
  parseTal,
  type ResourceCertificate,
  type Tal,
} from "@sobgp/sobgp-certs";
import { decodeText } from "../../input/encoding.ts";
import { inFile } from "../../input/input-error.ts";
import { readBytes } from "../../input/read-file.ts";

/** Reads certificates, in DER or PEM, and TALs, by their content. Each is keyed by where it came from. */
export function readAnchors(
  files: readonly string[],
  maxBytes: number,
): Map<string, ResourceCertificate | Tal> {
  const anchors = new Map<string, ResourceCertificate | Tal>();
  for (const file of files) {
    const bytes = readBytes(file, maxBytes);
    inFile(file, () => {
      const blocks = isBinaryObject(bytes) ? [{ label: "CERTIFICATE", bytes }] : decodePemFile(bytes);
      const certificates = blocks.filter(({ label }) => label === "CERTIFICATE");
      if (certificates.length === 0) anchors.set(file, parseTal(decodeText(bytes)));
      for (const [index, block] of certificates.entries()) {
        anchors.set(index === 0 ? file : `${file} (${index + 1})`, decodeResourceCertificate(block.bytes));
      }
    });
  }
  return anchors;
}
