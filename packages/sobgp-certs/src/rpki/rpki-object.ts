import { x509KindOf } from "../x509/kind.ts";
import { decodeResourceCertificate, type ResourceCertificate } from "./certificates/certificate.ts";
import { decodeResourceCrl, type ResourceCrl } from "./certificates/crl.ts";
import { isCrmf, type ResourceRequest, readResourceRequest } from "./certificates/request.ts";
import { decodeSignedObject, type SignedObject } from "./objects/signed-object.ts";

export type RpkiObject = ResourceCertificate | ResourceCrl | SignedObject | ResourceRequest;

/** Any binary object of the resource PKI, told by its content. Throws DecodeError. */
export function decodeRpkiObject(bytes: Uint8Array, boaOid?: string): RpkiObject {
  // The first field of a CMS object is an OID, and its wrapper may be BER.
  const headerLength = bytes[1] > 0x80 ? bytes[1] - 0x7e : 2;
  if (bytes[headerLength] === 0x06) return decodeSignedObject(bytes, boaOid);
  const kind = x509KindOf(bytes);
  if (kind === "request" || isCrmf(bytes)) return readResourceRequest(bytes);
  return kind === "crl" ? decodeResourceCrl(bytes) : decodeResourceCertificate(bytes);
}
