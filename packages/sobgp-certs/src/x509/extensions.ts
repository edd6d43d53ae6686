// The list of extensions (RFC 5280 §4.2), and those that every profile uses.
import { type DerReader, decodeDer } from "../der/reader.ts";
import { primitiveTag, Tag } from "../der/tag.ts";
import * as der from "../der/writer.ts";

export const ExtensionId = {
  subjectKeyIdentifier: "2.5.29.14",
  keyUsage: "2.5.29.15",
  subjectAltName: "2.5.29.17",
  issuerAltName: "2.5.29.18",
  basicConstraints: "2.5.29.19",
  crlNumber: "2.5.29.20",
  crlDistributionPoints: "2.5.29.31",
  certificatePolicies: "2.5.29.32",
  authorityKeyIdentifier: "2.5.29.35",
  extendedKeyUsage: "2.5.29.37",
  authorityInfoAccess: "1.3.6.1.5.5.7.1.1",
  ipAddrBlocks: "1.3.6.1.5.5.7.1.7",
  autonomousSysIds: "1.3.6.1.5.5.7.1.8",
  subjectInfoAccess: "1.3.6.1.5.5.7.1.11",
} as const;

export function extensionName(oid: string): string {
  return Object.entries(ExtensionId).find(([, known]) => known === oid)?.[0] ?? oid;
}

export interface Extension {
  readonly oid: string;
  readonly critical: boolean;
  /** The DER inside the OCTET STRING. */
  readonly value: Uint8Array;
}

/** By OID, in the order written. */
export type Extensions = ReadonlyMap<string, Extension>;
export const NO_EXTENSIONS: Extensions = new Map();

export function readExtensions(reader: DerReader, tag: number = Tag.Sequence): Extensions {
  const extensions = new Map<string, Extension>();
  const readExtension = (parts: DerReader): void => {
    const oid = parts.oid("extension");
    if (extensions.has(oid)) parts.fail("extension", `${extensionName(oid)} is repeated (RFC 5280 §4.2)`);
    const critical = parts.flag("extension criticality");
    extensions.set(oid, { oid, critical, value: parts.content(Tag.OctetString, "extension value") });
  };
  reader.each("extensions", (items) => items.sequence("extension", readExtension), tag);
  if (extensions.size === 0) reader.fail("extensions", "the list is empty");
  return extensions;
}

export function encodeExtensions(extensions: readonly Extension[]): Uint8Array {
  return der.list(
    extensions.map(({ oid, critical, value }) =>
      der.sequence(der.oid(oid), der.flag(critical), der.octetString(value)),
    ),
  );
}

/** Undefined if the extension is absent. */
export function decodeExtension<T>(
  extensions: Extensions,
  name: keyof typeof ExtensionId,
  read: (reader: DerReader, field: string) => T,
): T | undefined {
  const extension = extensions.get(ExtensionId[name]);
  return extension && decodeDer(extension.value, name, (reader) => read(reader, name));
}

export interface BasicConstraints {
  readonly ca: boolean;
  readonly pathLength?: number;
}

export function basicConstraintsOf(extensions: Extensions): BasicConstraints | undefined {
  return decodeExtension(extensions, "basicConstraints", (reader, field) =>
    reader.sequence(field, (parts) => ({
      ca: parts.flag("cA"),
      pathLength: parts.next === undefined ? undefined : parts.uint32("pathLenConstraint"),
    })),
  );
}

export function basicConstraintsExtension({ ca, pathLength }: BasicConstraints): Extension {
  const value = der.sequence(der.flag(ca), pathLength === undefined ? undefined : der.integer(pathLength));
  return { oid: ExtensionId.basicConstraints, critical: true, value };
}

/** The bits of RFC 5280 §4.2.1.3, as the first two octets of the BIT STRING hold them. */
export const KeyUsage = { digitalSignature: 0x8000, keyCertSign: 0x0400, crlSign: 0x0200 } as const;

export function keyUsageOf(extensions: Extensions): number | undefined {
  return decodeExtension(extensions, "keyUsage", (reader, field) => {
    const { bytes } = reader.bitString(field);
    if (bytes.length > 2) reader.fail(field, "has more bits than are defined");
    return ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  });
}

export function keyUsageExtension(usage: number): Extension {
  // DER drops trailing zero bits from a named bit list (X.690 §11.2.2).
  const bits = Math.clz32(usage & -usage) - 15;
  const bytes = Uint8Array.of(usage >> 8, usage).subarray(0, Math.ceil(bits / 8));
  return { oid: ExtensionId.keyUsage, critical: true, value: der.bitString(bytes, bits) };
}

export function subjectKeyExtension(identifier: Uint8Array): Extension {
  return { oid: ExtensionId.subjectKeyIdentifier, critical: false, value: der.octetString(identifier) };
}

export function authorityKeyExtension(identifier: Uint8Array): Extension {
  const value = der.sequence(der.tagged(primitiveTag(0), identifier));
  return { oid: ExtensionId.authorityKeyIdentifier, critical: false, value };
}
