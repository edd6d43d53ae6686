// UPDATE (RFC 4271 §4.3, RFC 4760), with the error handling of RFC 7606.
import { addressFromBytes, type Family } from "../address/address.ts";
import { familyOf } from "../address/afi.ts";
import { AttributeType, attributeEnd, valueStart } from "../attributes/attribute.ts";
import {
  AttributeList,
  type AttributeOptions,
  type UpdateFault,
  UpdateSubcode,
} from "../attributes/attribute-list.ts";
import type { PathAttributes } from "../attributes/path-attributes.ts";
import { readU16 } from "../bytes/big-endian.ts";
import { ErrorCode, ProtocolError } from "../message/protocol-error.ts";
import { type NextHop, readNextHop } from "./next-hop.ts";
import { Nlri } from "./nlri.ts";

export interface UpdateOptions extends AttributeOptions {
  /** The families whose prefixes come with path identifiers (RFC 7911). */
  readonly addPath?: readonly Family[];
}

export interface Announcement {
  readonly nlri: Nlri;
  readonly nextHop: NextHop;
  readonly attributes: PathAttributes;
}

export interface Update {
  /** Includes the routes that a fault turned into withdrawals. Apply these first. */
  readonly withdrawn: readonly Nlri[];
  readonly announced: readonly Announcement[];
  /** RFC 4724 §2. */
  readonly endOfRib: Family | undefined;
  readonly faults: readonly UpdateFault[];
}

/**
 * Decodes the body of an UPDATE, skipping the families that we do not carry. Throws a ProtocolError
 * where the session must end. The prefixes are read from `body` on demand.
 */
export function decodeUpdate(body: Uint8Array, options: UpdateOptions): Update {
  const attributesStart = body.length < 4 ? Number.POSITIVE_INFINITY : 4 + readU16(body, 0);
  if (attributesStart > body.length) throw listError("withdrawn routes length", 0);
  const nlriStart = attributesStart + readU16(body, attributesStart - 2);
  if (nlriStart > body.length) throw listError("total path attribute length", attributesStart - 2);

  const withdrawn: Nlri[] = [];
  if (attributesStart > 4)
    withdrawn.push(classicNlri(body, 2, attributesStart - 2, options, "withdrawn routes"));
  const classic =
    nlriStart < body.length ? classicNlri(body, nlriStart, body.length, options, "NLRI") : undefined;
  const list = new AttributeList(body, attributesStart, nlriStart, options, classic === undefined);
  const { faults } = list;

  let endOfRib: Family | undefined = body.length === 4 ? 4 : undefined;
  const unreachAt = list.find(AttributeType.MpUnreach);
  const unreach = unreachAt < 0 ? undefined : multiprotocolNlri(body, list, unreachAt, 3, options);
  if (unreach !== undefined) {
    const isEmpty = attributeEnd(body, unreachAt) - valueStart(body, unreachAt) === 3;
    if (!isEmpty) withdrawn.push(unreach);
    else if (list.count === 1 && !classic && withdrawn.length === 0) endOfRib = unreach.family;
  }

  const reachAt = list.find(AttributeType.MpReach);
  const reach = reachAt < 0 ? undefined : decodeReach(body, list, reachAt, options);
  if (classic) list.require(AttributeType.NextHop, attributesStart);
  if ((classic || reach) && options.source !== "archive") {
    list.require(AttributeType.Origin, attributesStart);
    list.require(AttributeType.AsPath, attributesStart);
  }

  const announced: Announcement[] = [];
  const fatal = faults.length === 0 ? undefined : faults.find(({ remedy }) => remedy === "withdraw");
  if (fatal) {
    // With no NLRI in sight, the fault may be what hides it (RFC 7606 §5.2).
    if (!classic && reachAt < 0) throw fatal.error;
    if (classic) withdrawn.push(classic);
    if (reach) withdrawn.push(reach.nlri);
  } else if (classic || reach) {
    const attributes = list.canonical();
    if (classic) announced.push({ nlri: classic, nextHop: classicNextHop(body, list), attributes });
    if (reach) announced.push({ nlri: reach.nlri, nextHop: reach.nextHop, attributes });
  }
  return { withdrawn, announced, endOfRib, faults };
}

export function classicNextHop(bytes: Uint8Array, list: AttributeList): NextHop {
  return { address: addressFromBytes(4, bytes, valueStart(bytes, list.find(AttributeType.NextHop))) };
}

function decodeReach(
  body: Uint8Array,
  list: AttributeList,
  at: number,
  options: UpdateOptions,
): Omit<Announcement, "attributes"> | undefined {
  const from = valueStart(body, at);
  const length = body[from + 3];
  const nlri = multiprotocolNlri(body, list, at, 5 + length, options);
  if (nlri === undefined) return undefined;
  const nextHop = readNextHop(body, from + 4, length);
  // RFC 7606 §7.11.
  if (nextHop === undefined || (nlri.family === 6 && length === 4)) {
    throw list.error(at, UpdateSubcode.OptionalAttribute, `its next hop cannot be ${length} octets long`);
  }
  return { nlri, nextHop };
}

/** The prefixes that follow `skip` octets into the attribute's value (RFC 4760 §3, §4, §7). */
function multiprotocolNlri(
  body: Uint8Array,
  list: AttributeList,
  at: number,
  skip: number,
  options: UpdateOptions,
): Nlri | undefined {
  const from = valueStart(body, at);
  const to = attributeEnd(body, at);
  const family = familyOf(readU16(body, from), body[from + 2]);
  if (family === undefined) return undefined;
  const nlri = new Nlri(family, options.addPath?.includes(family) ?? false, body, from + skip, to);
  const problem = from + skip > to ? "its next hop overruns it" : nlri.problem();
  if (problem) throw list.error(at, UpdateSubcode.OptionalAttribute, problem);
  return nlri;
}

function classicNlri(
  body: Uint8Array,
  start: number,
  end: number,
  options: UpdateOptions,
  field: string,
): Nlri {
  const nlri = new Nlri(4, options.addPath?.includes(4) ?? false, body, start, end);
  const problem = nlri.problem();
  if (problem) {
    throw new ProtocolError(
      { code: ErrorCode.Update, subcode: UpdateSubcode.InvalidNetworkField },
      field,
      start,
      problem,
    );
  }
  return nlri;
}

function listError(field: string, offset: number): ProtocolError {
  const notification = { code: ErrorCode.Update, subcode: UpdateSubcode.MalformedAttributeList };
  return new ProtocolError(notification, field, offset, "overruns the message");
}
