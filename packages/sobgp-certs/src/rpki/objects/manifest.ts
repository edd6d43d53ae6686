// Manifests (RFC 9286 §4).
import type { DerReader } from "../../der/reader.ts";
import { Tag } from "../../der/tag.ts";
import * as der from "../../der/writer.ts";
import type { Resources } from "../../resources/resources.ts";
import { MAX_SERIAL } from "../certificates/shared-fields.ts";
import { demand } from "../rules.ts";
import { readVersion } from "./content-fields.ts";
import { SHA256 } from "./signed-data.ts";

export const MANIFEST_OID = "1.2.840.113549.1.9.16.1.26";
const RULE = "RFC 9286 §4.2.1";
/** Unlike §4.2.2 this allows several dots and any suffix, as manifests under RFC 6486 have. */
const FILE_NAME = /^[\w-][\w.-]{0,254}$/;

export interface Manifest {
  readonly kind: "manifest";
  readonly number: bigint;
  readonly thisUpdate: number;
  readonly nextUpdate: number;
  /** The SHA-256 of each file, by name. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export function readManifest(fields: DerReader): Manifest {
  readVersion(fields, 0, RULE);
  const number = fields.integer("manifest number");
  demand(number >= 0n && number <= MAX_SERIAL, "the manifest number is negative, or over 20 octets", RULE);
  const [thisUpdate, nextUpdate] = ["thisUpdate", "nextUpdate"].map((field) => {
    demand(fields.next === Tag.GeneralizedTime, `its ${field} is not a GeneralizedTime`, RULE);
    return fields.time(field);
  });
  demand(thisUpdate < nextUpdate, "its nextUpdate is not after its thisUpdate", RULE);
  demand(fields.oid("file hash algorithm") === SHA256, "the files are not hashed with SHA-256", RULE);
  const files = new Map<string, Uint8Array>();
  const readFile = (parts: DerReader): void => {
    const name = Buffer.from(parts.content(Tag.Ia5String, "file name")).toString("latin1");
    if (!FILE_NAME.test(name))
      demand(false, `${JSON.stringify(name.slice(0, 80))} is not a plain file name`, "RFC 9286 §4.2.2");
    demand(!files.has(name), `${name} is listed twice`, RULE);
    const hash = parts.bitOctets("file hash");
    demand(hash.length === 32, `the hash of ${name} has ${hash.length} octets`, RULE);
    files.set(name, hash);
  };
  fields.list("files", (items) => items.sequence("file", readFile));
  return { kind: "manifest", number, thisUpdate, nextUpdate, files };
}

export function encodeManifest({ number, thisUpdate, nextUpdate, files }: Manifest): Uint8Array {
  const entries = Array.from(files, ([name, hash]) =>
    der.sequence(der.tagged(Tag.Ia5String, Buffer.from(name)), der.bitString(hash)),
  );
  return der.sequence(
    der.integer(number),
    der.generalizedTime(thisUpdate),
    der.generalizedTime(nextUpdate),
    der.oid(SHA256),
    der.list(entries),
  );
}

export function checkManifestResources(stated: Resources): void {
  const inherits = [...stated.values()].every((choice) => choice === "inherit");
  demand(inherits, "the EE certificate lists resources instead of inheriting them", "RFC 9286 §5.1");
}
