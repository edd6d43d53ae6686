// Checks the attributes of one UPDATE or MRT entry against the rules.
import { readU16, readU32 } from "../bytes/big-endian.ts";
import { ErrorCode, ProtocolError } from "../message/protocol-error.ts";
import { type AsWidth, asPathProblem, isConfederation } from "./as-path.ts";
import {
  AttributeType,
  attributeEnd,
  OPTIONAL,
  OPTIONAL_TRANSITIVE,
  TRANSITIVE,
  valueStart,
} from "./attribute.ts";
import { canonicalize } from "./canonical.ts";
import { Origin } from "./edits.ts";
import type { PathAttributes } from "./path-attributes.ts";
import { attributeName, NEVER_RELAYED, type Remedy, RULES } from "./rules.ts";

/** RFC 4271 §4.5. */
export const UpdateSubcode = {
  MalformedAttributeList: 1,
  UnrecognizedWellKnown: 2,
  MissingWellKnown: 3,
  AttributeFlags: 4,
  AttributeLength: 5,
  InvalidOrigin: 6,
  OptionalAttribute: 9,
  InvalidNetworkField: 10,
  MalformedAsPath: 11,
} as const;

export interface AttributeOptions {
  readonly fourOctetAs: boolean;
  /** Who wrote the bytes. An archive, such as an MRT file, is only checked for being readable. */
  readonly source: "ebgp" | "ibgp" | "archive";
}

/** A fault that the session survives (RFC 7606 §2). */
export interface UpdateFault {
  readonly remedy: Exclude<Remedy, "reset">;
  /** What it would be reported as, had it ended the session. */
  readonly error: ProtocolError;
}

const T = AttributeType;

/** Leaves room to widen, merge and prepend to a path within the 65,535 octets of an attribute. */
const MAX_PATH_LENGTH = 8000;

export class AttributeList {
  readonly faults: UpdateFault[] = [];
  /** How many attributes were seen, usable or not. */
  count = 0;
  readonly #bytes: Uint8Array;
  readonly #options: AttributeOptions;
  /** Where each usable attribute starts. */
  readonly #usable: number[] = [];

  /** `ignoreNextHop`: without classic NLRI, even a malformed NEXT_HOP means nothing (RFC 4760 §3). */
  constructor(
    bytes: Uint8Array,
    start: number,
    end: number,
    options: AttributeOptions,
    ignoreNextHop: boolean,
  ) {
    this.#bytes = bytes;
    this.#options = options;
    let highest = -1;
    let seen: Set<number> | undefined;
    for (let at = start; at < end; at = attributeEnd(bytes, at)) {
      this.count++;
      if (valueStart(bytes, at) > end || attributeEnd(bytes, at) > end) {
        this.#overrun(at, end);
        break;
      }
      const type = bytes[at + 1];
      // While the types rise, none can have come before.
      if (type <= highest) seen ??= typesBetween(bytes, start, at);
      highest = Math.max(highest, type);
      if (seen?.has(type)) this.#repeated(at);
      else if (!(type === T.NextHop && ignoreNextHop) && this.#check(at)) this.#usable.push(at);
      seen?.add(type);
    }
    if (seen !== undefined) this.#usable.sort((a, b) => bytes[a + 1] - bytes[b + 1]);
  }

  /** Where the usable attribute of this type starts, or -1. */
  find(type: number): number {
    for (const at of this.#usable) if (this.#bytes[at + 1] === type) return at;
    return -1;
  }

  /** RFC 7606 §3 (d). */
  require(type: number, offset: number): void {
    if (this.find(type) >= 0 || this.faults.some(({ remedy }) => remedy === "withdraw")) return;
    const notification = {
      code: ErrorCode.Update,
      subcode: UpdateSubcode.MissingWellKnown,
      data: Uint8Array.of(type),
    };
    const error = new ProtocolError(notification, attributeName(type), offset, "is missing");
    this.faults.push({ remedy: "withdraw", error });
  }

  /** An error that quotes the attribute at `at`, as RFC 4271 §6.3 asks. */
  error(at: number, subcode: number, problem: string): ProtocolError {
    const bytes = this.#bytes;
    const quotes =
      subcode !== UpdateSubcode.MalformedAttributeList && subcode !== UpdateSubcode.MalformedAsPath;
    const data = quotes ? Uint8Array.from(bytes.subarray(at, attributeEnd(bytes, at))) : undefined;
    return new ProtocolError(
      { code: ErrorCode.Update, subcode, data },
      attributeName(bytes[at + 1]),
      at,
      problem,
    );
  }

  canonical(): PathAttributes {
    return canonicalize(this.#bytes, this.#usable, this.#options.fourOctetAs);
  }

  /** Whether the attribute can be used. */
  #check(at: number): boolean {
    const bytes = this.#bytes;
    const { source, fourOctetAs } = this.#options;
    const type = bytes[at + 1];
    const rule = RULES[type];
    if (rule === undefined) return this.#checkUnknown(at);
    if (rule.internalOnly && source === "ebgp") return false;
    // RFC 6793 §4.1.
    if (fourOctetAs && (type === T.As4Path || type === T.As4Aggregator)) return false;
    if (source !== "archive" && (bytes[at] & OPTIONAL_TRANSITIVE) !== rule.flags) {
      // RFC 7606 §3 (c), (f) and §5.3: an attribute's own remedy also covers its flags.
      return this.#fault(rule.ifMalformed, at, UpdateSubcode.AttributeFlags, "has the wrong flags");
    }
    const from = valueStart(bytes, at);
    const length = attributeEnd(bytes, at) - from;
    if (!rule.lengthIsValid(length, fourOctetAs)) {
      return this.#fault(
        rule.ifMalformed,
        at,
        UpdateSubcode.AttributeLength,
        `cannot be ${length} octets long`,
      );
    }
    if (type === T.Origin && bytes[from] > Origin.Incomplete) {
      return this.#fault(rule.ifMalformed, at, UpdateSubcode.InvalidOrigin, `has the value ${bytes[from]}`);
    }
    if (type === T.AsPath || type === T.As4Path) {
      const problem = this.#pathProblem(at, fourOctetAs || type === T.As4Path ? 4 : 2);
      if (problem) return this.#fault(rule.ifMalformed, at, UpdateSubcode.MalformedAsPath, problem);
    }
    if ((type === T.Aggregator || type === T.As4Aggregator) && source !== "archive") {
      // RFC 7607 §2.
      if ((length === 8 ? readU32 : readU16)(bytes, from) === 0) {
        return this.#fault(rule.ifMalformed, at, UpdateSubcode.OptionalAttribute, "names AS 0");
      }
    }
    return true;
  }

  #pathProblem(at: number, width: AsWidth): string | undefined {
    const bytes = this.#bytes;
    const from = valueStart(bytes, at);
    const to = attributeEnd(bytes, at);
    if ((to - from) / width > MAX_PATH_LENGTH) return `is longer than ${MAX_PATH_LENGTH} ASes`;
    const problem = asPathProblem(bytes, from, to, width);
    if (problem || this.#options.source === "archive") return problem;
    for (let next = from; next < to; ) {
      // We are in no confederation (RFC 5065 §5); in AS4_PATH such segments are just skipped.
      if (isConfederation(bytes[next]) && bytes[at + 1] === T.AsPath) return "has a confederation segment";
      const segmentEnd = next + 2 + bytes[next + 1] * width;
      for (next += 2; next < segmentEnd; next += width) {
        // RFC 7607 §2.
        if (readU16(bytes, next) === 0 && readU16(bytes, next + width - 2) === 0) return "holds AS 0";
      }
    }
    return undefined;
  }

  /** RFC 4271 §5 and §6.3. */
  #checkUnknown(at: number): boolean {
    const flags = this.#bytes[at];
    if (this.#options.source === "archive") return true;
    if (!(flags & OPTIONAL)) {
      return this.#fault("reset", at, UpdateSubcode.UnrecognizedWellKnown, "is marked well-known");
    }
    return (flags & TRANSITIVE) !== 0 && !NEVER_RELAYED.has(this.#bytes[at + 1]);
  }

  /** RFC 7606 §3 (g). Only the first repeat is reported, since a message can hold thousands. */
  #repeated(at: number): void {
    const fatal = RULES[this.#bytes[at + 1]]?.ifMalformed === "reset";
    if (fatal || this.faults.length === 0) {
      this.#fault(fatal ? "reset" : "discard", at, UpdateSubcode.MalformedAttributeList, "appears twice");
    }
  }

  /** RFC 7606 §4. If the attribute holds NLRI, we cannot tell what to withdraw (§3 (j)). */
  #overrun(at: number, end: number): void {
    const type = at + 1 < end ? this.#bytes[at + 1] : 0;
    const remedy = RULES[type]?.ifMalformed === "reset" ? "reset" : "withdraw";
    this.#fault(remedy, at, UpdateSubcode.MalformedAttributeList, "overruns the attribute list");
  }

  #fault(remedy: Remedy, at: number, subcode: number, problem: string): false {
    const error = this.error(at, subcode, problem);
    if (remedy === "reset") throw error;
    this.faults.push({ remedy, error });
    return false;
  }
}

function typesBetween(bytes: Uint8Array, start: number, end: number): Set<number> {
  const types = new Set<number>();
  for (let at = start; at < end; at = attributeEnd(bytes, at)) types.add(bytes[at + 1]);
  return types;
}
