// An AS number as a GeneralName (§3.1.1).
import type { DerReader } from "../der/reader.ts";
import { constructedTag, primitiveTag } from "../der/tag.ts";
import * as der from "../der/writer.ts";
import { decodeExtension, type Extension, ExtensionId, type Extensions } from "../x509/extensions.ts";

type AltName = "subjectAltName" | "issuerAltName";

const AUTONOMOUS_SYSTEM_ID = primitiveTag(9);
const OTHER_NAME = constructedTag(0);

/** Undefined if the extension is absent or names no AS. */
export function asNameOf(extensions: Extensions, name: AltName): number | undefined {
  return decodeExtension(extensions, name, (reader, field) => {
    let asn: number | undefined;
    reader.each(field, (names) => {
      const named = readGeneralName(names, field);
      asn ??= named;
      if (named !== undefined && named !== asn) names.fail(field, "names more than one AS");
    });
    return asn;
  });
}

function readGeneralName(names: DerReader, field: string): number | undefined {
  if (names.next === AUTONOMOUS_SYSTEM_ID) return names.uint32(field, AUTONOMOUS_SYSTEM_ID);
  if (names.next !== OTHER_NAME) {
    names.any(field);
    return undefined;
  }
  // Later revisions of the draft moved the number into an otherName.
  return names.inside(OTHER_NAME, field, (parts) => {
    const isAs = parts.oid(field) === ExtensionId.autonomousSysIds;
    if (isAs) return parts.inside(constructedTag(0), field, (value) => value.uint32(field));
    parts.any(field);
    return undefined;
  });
}

export function asNameExtension(name: AltName, asn: number): Extension {
  return {
    oid: ExtensionId[name],
    critical: true,
    value: der.sequence(der.integer(asn, AUTONOMOUS_SYSTEM_ID)),
  };
}
