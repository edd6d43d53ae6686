import type { Family } from "../address/address.ts";
import { AttributeType, attributeEnd, valueStart } from "../attributes/attribute.ts";
import { AttributeList, type UpdateFault } from "../attributes/attribute-list.ts";
import type { PathAttributes } from "../attributes/path-attributes.ts";
import { classicNextHop } from "./decode-update.ts";
import { type NextHop, readNextHop } from "./next-hop.ts";

export interface ArchivedAttributes {
  readonly attributes: PathAttributes;
  readonly nextHop: NextHop | undefined;
  /** The attributes that were left out because they cannot be read. */
  readonly faults: readonly UpdateFault[];
}

/** Decodes the bare attribute list of an MRT table entry for a prefix of that family. */
export function decodeAttributes(
  bytes: Uint8Array,
  family: Family,
  fourOctetAs: boolean,
): ArchivedAttributes {
  const list = new AttributeList(bytes, 0, bytes.length, { source: "archive", fourOctetAs }, false);
  const classic = list.find(AttributeType.NextHop) < 0 ? undefined : classicNextHop(bytes, list);
  const multiprotocol = archivedNextHop(bytes, list.find(AttributeType.MpReach));
  const nextHop = family === 4 ? (classic ?? multiprotocol) : (multiprotocol ?? classic);
  return { attributes: list.canonical(), nextHop, faults: list.faults };
}

/** RFC 6396 §4.3.4 keeps only the length and the next hop, but some writers keep the whole attribute. */
function archivedNextHop(bytes: Uint8Array, at: number): NextHop | undefined {
  if (at < 0) return undefined;
  const from = valueStart(bytes, at);
  const to = attributeEnd(bytes, at);
  const lengthAt = bytes[from] === to - from - 1 ? from : from + 3;
  return lengthAt + bytes[lengthAt] < to ? readNextHop(bytes, lengthAt + 1, bytes[lengthAt]) : undefined;
}
