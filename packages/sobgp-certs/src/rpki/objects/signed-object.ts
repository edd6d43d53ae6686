import { type DerReader, decodeDer } from "../../der/reader.ts";
import { demand } from "../rules.ts";
import { ASPA_OID, type Aspa, readAspa } from "./aspa.ts";
import { type Boa, DEFAULT_BOA_OID, readBoa } from "./boa.ts";
import { MANIFEST_OID, type Manifest, readManifest } from "./manifest.ts";
import { ROA_OID, type Roa, readRoa } from "./roa.ts";
import { decodeSignedData, type SignedData } from "./signed-data.ts";

export type ObjectContent = Roa | Aspa | Boa | Manifest;
export type SignedObject = ObjectContent & { readonly signed: SignedData };

const READERS = new Map<string, (fields: DerReader) => ObjectContent>([
  [ROA_OID, readRoa],
  [ASPA_OID, readAspa],
  [MANIFEST_OID, readManifest],
]);

/** Checks its form, but neither its signature nor its certificate. */
export function decodeSignedObject(
  bytes: Uint8Array,
  boaOid = DEFAULT_BOA_OID,
  asn1Depth?: number,
): SignedObject {
  const signed = decodeSignedData(bytes, boaOid, asn1Depth);
  const { contentType, content } = signed;
  const read = contentType === boaOid ? readBoa : READERS.get(contentType);
  demand(
    read,
    `the content type ${contentType} is not that of a ROA, ASPA, BOA or manifest`,
    "RFC 6488 §2.1.3.1",
  );
  return { ...decodeDer(content, "content", (reader) => reader.sequence("content", read)), signed };
}
