// The files that one AS sends another.
import {
  decodeCertificates,
  decodeEntitycertRequest,
  decodePemFile,
  type EntitycertRequest,
  isBinaryObject,
  REQUEST_LABEL,
  type SobgpCertificate,
} from "@sobgp/sobgp-certs";
import { InputError, inFile } from "../input/input-error.ts";
import { readBytes } from "../input/read-file.ts";

export function readRequest(file: string): EntitycertRequest {
  const content = readBytes(file);
  return inFile(file, () => {
    if (isBinaryObject(content)) return decodeEntitycertRequest(content);
    // Older tools write NEW CERTIFICATE REQUEST (RFC 7468 §7).
    const requests = decodePemFile(content).filter(({ label }) => label.endsWith(REQUEST_LABEL));
    if (requests.length !== 1)
      throw new InputError(file, `holds ${requests.length} certificate requests instead of one`);
    return decodeEntitycertRequest(requests[0].bytes);
  });
}

export function readBundle(file: string): SobgpCertificate[] {
  const certificates = inFile(file, () => decodeCertificates(readBytes(file)));
  if (certificates.length === 0) throw new InputError(file, "holds no certificate");
  return certificates;
}
