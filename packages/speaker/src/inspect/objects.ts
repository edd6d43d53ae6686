// Works out what a file holds, by content alone.
import { createPrivateKey } from "node:crypto";
import { DecodeError } from "@sobgp/bgp-wire";
import {
  decodeCertificate,
  decodeEntitycertRequest,
  decodePemFile,
  decodeRpkiObject,
  isBinaryObject,
  isRpkiObject,
  x509KindOf,
} from "@sobgp/sobgp-certs";
import type { Description } from "./description.ts";
import { describeRpkiObject } from "./rpki-objects.ts";
import { describeCertificate, describeRequest } from "./sobgp-objects.ts";

const PRIVATE_KEY: Description = { kind: "private-key", note: "not shown; keep this file to yourself" };

/** A DecodeError stands in for each object that is malformed, so that it hides none of the others. */
export function describeFile(content: Uint8Array): (Description | DecodeError)[] {
  const blocks = isBinaryObject(content) ? [{ label: "", bytes: content }] : decodePemFile(content);
  return blocks.map(({ label, bytes }) => {
    try {
      return label.includes("PRIVATE KEY") ? PRIVATE_KEY : describeObject(bytes);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      return isPrivateKey(bytes) ? PRIVATE_KEY : error;
    }
  });
}

function describeObject(bytes: Uint8Array): Description {
  if (isRpkiObject(bytes)) return describeRpkiObject(decodeRpkiObject(bytes));
  if (x509KindOf(bytes) === "request") return describeRequest(decodeEntitycertRequest(bytes));
  return describeCertificate(decodeCertificate(bytes));
}

function isPrivateKey(bytes: Uint8Array): boolean {
  try {
    // OpenSSL recognizes PKCS#1 under this type too.
    createPrivateKey({ key: Buffer.from(bytes), format: "der", type: "pkcs1" });
    return true;
  } catch {
    return false;
  }
}
