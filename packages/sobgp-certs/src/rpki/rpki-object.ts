import { Tag } from "../der/tag.ts";
import { decodeX509Certificate } from "../x509/certificate.ts";
import { decodeX509Crl } from "../x509/crl.ts";
import { ExtensionId } from "../x509/extensions.ts";
import { x509KindOf } from "../x509/kind.ts";
import { decodePkcs10Request } from "../x509/request.ts";
import { decodeResourceCertificate, type ResourceCertificate } from "./certificates/certificate.ts";
import { decodeResourceCrl, type ResourceCrl } from "./certificates/crl.ts";
import { isCrmf } from "./certificates/crmf.ts";
import { decodeResourceRequest, type ResourceRequest } from "./certificates/request.ts";
import { decodeSignedObject, type SignedObject } from "./objects/signed-object.ts";

export type RpkiObject = ResourceCertificate | ResourceCrl | SignedObject | ResourceRequest;

/** Any binary object of the resource PKI, told by its content. Throws DecodeError. */
export function decodeRpkiObject(bytes: Uint8Array, boaOid?: string): RpkiObject {
  if (isCms(bytes)) return decodeSignedObject(bytes, boaOid);
  const kind = x509KindOf(bytes);
  if (kind === "request" || isCrmf(bytes)) return decodeResourceRequest(bytes);
  return kind === "crl" ? decodeResourceCrl(bytes) : decodeResourceCertificate(bytes);
}

/** Tells the resource PKI's objects from soBGP's, which share the X.509 formats. Throws DecodeError. */
export function isRpkiObject(bytes: Uint8Array): boolean {
  if (isCms(bytes) || isCrmf(bytes)) return true;
  const kind = x509KindOf(bytes);
  if (kind === undefined) return false;
  const { extensions } =
    kind === "certificate"
      ? decodeX509Certificate(bytes, { routerKeys: true })
      : (kind === "crl" ? decodeX509Crl : decodePkcs10Request)(bytes);
  const has = (...names: (keyof typeof ExtensionId)[]): boolean =>
    names.some((name) => extensions.has(ExtensionId[name]));
  if (has("subjectAltName", "issuerAltName")) return false;
  if (kind === "certificate") return has("ipAddrBlocks", "autonomousSysIds", "subjectInfoAccess");
  return kind === "crl" ? has("authorityKeyIdentifier") : has("basicConstraints", "subjectInfoAccess");
}

/** Its first field is an OID. The length before that may be in any form, since the wrapper may be BER. */
function isCms(bytes: Uint8Array): boolean {
  const lengthOctets = 1 + Math.max(bytes[1] - 0x80, 0);
  return bytes[0] === Tag.Sequence && bytes[1 + lengthOctets] === Tag.Oid;
}
