// Trust Anchor Locators (RFC 7730 §2.1), with the comments and https URIs that RFC 8630 added.
import { decodeDer } from "../../der/reader.ts";
import { encodePublicKeyInfo, readPublicKeyInfo } from "../../x509/public-key.ts";
import { isRsyncUri } from "../rsync-uri.ts";
import { blaming, demand } from "../rules.ts";

const RULE = "RFC 7730 §2.1";

export interface Tal {
  readonly kind: "tal";
  /** The rsync ones. */
  readonly uris: readonly string[];
  readonly publicKey: Uint8Array;
}

export function parseTal(text: string): Tal {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
    .filter((line) => !line.startsWith("#"));
  const uris = lines.filter(isRsyncUri);
  demand(uris.length > 0, "it is neither a certificate nor a TAL with an rsync URI", RULE);
  const base64 = lines
    .filter((line) => !line.includes("://"))
    .join("")
    .replace(/\s/g, "");
  const key = Buffer.from(base64, "base64");
  demand(
    key.length > 0 && key.toString("base64") === base64,
    "the TAL's key is missing, or is not base64",
    RULE,
  );
  const { publicKey } = blaming("the TAL's key", () =>
    decodeDer(key, "key", (reader) => readPublicKeyInfo(reader)),
  );
  return { kind: "tal", uris, publicKey };
}

export function formatTal(uri: string, publicKey: Uint8Array): string {
  return `${uri}\n\n${Buffer.from(encodePublicKeyInfo(publicKey))
    .toString("base64")
    .replace(/.{1,64}/g, "$&\n")}`;
}
