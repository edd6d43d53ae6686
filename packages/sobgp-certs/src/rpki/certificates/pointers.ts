// The extensions that say where things are published (RFC 5280 §4.2.1.13, §4.2.2).
import type { DerReader } from "../../der/reader.ts";
import { constructedTag, primitiveTag } from "../../der/tag.ts";
import * as der from "../../der/writer.ts";
import { decodeExtension, type Extension, ExtensionId, type Extensions } from "../../x509/extensions.ts";
import { isRsyncUri } from "../rsync-uri.ts";

const URI = primitiveTag(6);

export const AccessMethod = {
  caIssuers: "1.3.6.1.5.5.7.48.2",
  caRepository: "1.3.6.1.5.5.7.48.5",
  signedObjectRepository: "1.3.6.1.5.5.7.48.9",
  rpkiManifest: "1.3.6.1.5.5.7.48.10",
  signedObject: "1.3.6.1.5.5.7.48.11",
  rpkiNotify: "1.3.6.1.5.5.7.48.13",
} as const;
export type AccessMethodName = keyof typeof AccessMethod;

export interface Access {
  readonly method: string;
  /** Undefined for any other kind of name. */
  readonly uri: string | undefined;
}

type AccessExtension = "authorityInfoAccess" | "subjectInfoAccess";

function readUri(reader: DerReader): string | undefined {
  const { tag, content } = reader.any("location");
  if (tag !== URI) return undefined;
  if (content.some((octet) => octet >= 0x80)) reader.fail("location", "is not ASCII");
  return Buffer.from(content).toString("latin1");
}

export function accessOf(extensions: Extensions, name: AccessExtension): Access[] {
  const readAccess = (items: DerReader): Access =>
    items.sequence(name, (parts) => ({ method: parts.oid("access method"), uri: readUri(parts) }));
  return decodeExtension(extensions, name, (reader) => reader.list(name, readAccess)) ?? [];
}

/** The first, which is the one that the subject prefers. */
export function rsyncUriFor(accesses: readonly Access[], name: AccessMethodName): string | undefined {
  return accesses.find(({ method, uri }) => method === AccessMethod[name] && isRsyncUri(uri))?.uri;
}

export function accessExtension(name: AccessExtension, accesses: readonly Access[]): Extension {
  const items = accesses.map(({ method, uri }) =>
    uri === undefined ? undefined : der.sequence(der.oid(method), der.tagged(URI, Buffer.from(uri))),
  );
  return { oid: ExtensionId[name], critical: false, value: der.list(items) };
}

/** Both profiles allow one distribution point, of full names alone (RFC 6487 §4.8.6). */
export function crlUrisOf(extensions: Extensions): (string | undefined)[] {
  const readPoint = (point: DerReader, field: string): (string | undefined)[] => {
    const uris = point.inside(constructedTag(0), field, (name) =>
      name.list(field, readUri, constructedTag(0)),
    );
    return point.next === undefined ? uris : point.fail(field, "must have neither reasons nor a cRLIssuer");
  };
  const uris = decodeExtension(extensions, "crlDistributionPoints", (reader, field) => {
    const points = reader.list(field, (items) => items.sequence(field, (point) => readPoint(point, field)));
    return points.length === 1 ? points[0] : reader.fail(field, "must hold exactly one distribution point");
  });
  return uris ?? [];
}

export function crlPointExtension(uri: string): Extension {
  const name = der.tagged(
    constructedTag(0),
    der.tagged(constructedTag(0), der.tagged(URI, Buffer.from(uri))),
  );
  return { oid: ExtensionId.crlDistributionPoints, critical: false, value: der.sequence(der.sequence(name)) };
}
