// The capabilities that we know (RFC 5492). One table reads and writes them all.
import { FAMILIES, type Family } from "../address/address.ts";
import { afiOf, familyOf, SAFI_UNICAST } from "../address/afi.ts";
import type { ByteReader } from "../bytes/byte-reader.ts";
import { ByteWriter } from "../bytes/byte-writer.ts";
import { OpenSubcode, openError } from "./open-error.ts";
import { ROLES, type Role } from "./role.ts";

/** RFC 4724 §3. */
export interface GracefulRestart {
  /** In seconds. */
  readonly restartTime: number;
  readonly restarting: boolean;
  /** Whose routes are to be kept while it restarts. */
  readonly families: readonly Family[];
  /** Those of them that it went on forwarding. */
  readonly forwarding: readonly Family[];
}

export interface Capabilities {
  /** Undefined without any multiprotocol capability; empty with only those of other families. */
  readonly families?: readonly Family[];
  readonly routeRefresh?: boolean;
  /** IPv4 unicast with IPv6 next hops. */
  readonly extendedNextHop?: boolean;
  readonly extendedMessages?: boolean;
  readonly role?: Role;
  readonly gracefulRestart?: GracefulRestart;
  readonly fourOctetAs?: number;
  readonly addPath?: { readonly send: readonly Family[]; readonly receive: readonly Family[] };
  readonly enhancedRefresh?: boolean;
  readonly security?: boolean;
}

interface Codec {
  /** Calls `begin` for each instance to be sent, and writes its value to the result. */
  write(capabilities: Capabilities, begin: () => ByteWriter): void;
  /** What one instance adds to those before it. */
  read(value: ByteReader, earlier: Capabilities): Capabilities;
}

const RESTART_STATE = 0x8000;
const MAX_RESTART_TIME = 0x0fff;
const FORWARDING_STATE = 0x80;
const RECEIVE = 1;
const SEND = 2;

function flag(name: "routeRefresh" | "extendedMessages" | "enhancedRefresh" | "security"): Codec {
  return { write: (capabilities, begin) => capabilities[name] && begin(), read: () => ({ [name]: true }) };
}

/** RFC 4760 §8. */
const multiprotocol: Codec = {
  write({ families = [] }, begin) {
    for (const family of families) begin().u16(afiOf(family)).u8(0).u8(SAFI_UNICAST);
  },
  read(value, { families = [] }) {
    const added = familyOf(value.u16("AFI"), value.u16("SAFI") & 0xff);
    return { families: FAMILIES.filter((family) => family === added || families.includes(family)) };
  },
};

/** RFC 8950 §4. */
const extendedNextHop: Codec = {
  write: ({ extendedNextHop }, begin) =>
    extendedNextHop && begin().u16(afiOf(4)).u16(SAFI_UNICAST).u16(afiOf(6)),
  read(value, { extendedNextHop = false }) {
    while (value.remaining > 0) {
      const family = familyOf(value.u16("NLRI AFI"), value.u16("NLRI SAFI"));
      if (familyOf(value.u16("next hop AFI")) === 6 && family === 4) extendedNextHop = true;
    }
    return { extendedNextHop };
  },
};

/** RFC 9234 §4.1. */
const role: Codec = {
  write: ({ role }, begin) => role && begin().u8(role === "unassigned" ? 0xff : ROLES.indexOf(role)),
  read(value, earlier) {
    const role = ROLES.at(value.u8("role")) ?? "unassigned";
    if (earlier.role === undefined || earlier.role === role) return { role };
    throw openError(
      OpenSubcode.RoleMismatch,
      "parameters",
      `it claims two roles, ${earlier.role} and ${role}`,
    );
  },
};

const gracefulRestart: Codec = {
  write({ gracefulRestart: restart }, begin) {
    if (!restart) return;
    const value = begin().u16((restart.restarting ? RESTART_STATE : 0) | restart.restartTime);
    for (const family of restart.families) {
      writeFamily(value, family, restart.forwarding.includes(family) ? FORWARDING_STATE : 0);
    }
  },
  read(value) {
    const head = value.u16("restart time");
    const flags = readFamilies(value);
    return {
      gracefulRestart: {
        restartTime: head & MAX_RESTART_TIME,
        restarting: (head & RESTART_STATE) !== 0,
        families: FAMILIES.filter((family) => flags.has(family)),
        forwarding: familiesWith(flags, FORWARDING_STATE),
      },
    };
  },
};

/** RFC 6793 §3. */
const fourOctetAs: Codec = {
  write: ({ fourOctetAs }, begin) => fourOctetAs !== undefined && begin().u32(fourOctetAs),
  read: (value) => ({ fourOctetAs: value.u32("four-octet AS") }),
};

/** RFC 7911 §4. */
const addPath: Codec = {
  write({ addPath }, begin) {
    let value: ByteWriter | undefined;
    for (const family of FAMILIES) {
      const mode =
        (addPath?.send.includes(family) ? SEND : 0) | (addPath?.receive.includes(family) ? RECEIVE : 0);
      if (mode === 0) continue;
      value ??= begin();
      writeFamily(value, family, mode);
    }
  },
  read(value, { addPath: earlier }) {
    const modes = readFamilies(value);
    if ([...modes.values()].some((mode) => mode === 0 || mode > (SEND | RECEIVE))) return {};
    // There should be one instance, but some routers send one for each family.
    const merged = (bit: number, before: readonly Family[] = []): Family[] =>
      FAMILIES.filter((family) => before.includes(family) || familiesWith(modes, bit).includes(family));
    return { addPath: { send: merged(SEND, earlier?.send), receive: merged(RECEIVE, earlier?.receive) } };
  },
};

/** Others experiment under the same code. One with a value is theirs, and so unknown to us. */
const security: Codec = {
  ...flag("security"),
  read: (value) => (value.rest().length === 0 ? { security: true } : {}),
};

const CODECS = new Map<number, Codec>([
  [1, multiprotocol],
  [2, flag("routeRefresh")],
  [5, extendedNextHop],
  [6, flag("extendedMessages")],
  [9, role],
  [64, gracefulRestart],
  [65, fourOctetAs],
  [69, addPath],
  [70, flag("enhancedRefresh")],
  // soBGP was never assigned a code; this one is from the experimental range.
  [239, security],
]);

export function encodeCapabilities(capabilities: Capabilities): Uint8Array {
  const writer = new ByteWriter();
  for (const [code, codec] of CODECS) {
    const values: ByteWriter[] = [];
    codec.write(capabilities, () => values[values.push(new ByteWriter()) - 1]);
    for (const value of values) writer.u8(code).u8(value.length).bytes(value.view());
  }
  return writer.finish();
}

/** Adds those of one optional parameter. Unknown ones are ignored (RFC 5492 §3). */
export function readCapabilities(parameter: ByteReader, earlier: Capabilities): Capabilities {
  let capabilities = earlier;
  while (parameter.remaining > 0) {
    const code = parameter.u8("capability code");
    const value = parameter.section(parameter.u8("capability length"), `capability ${code}`);
    const codec = CODECS.get(code);
    if (codec === undefined) continue;
    capabilities = { ...capabilities, ...codec.read(value, capabilities) };
    value.expectEnd(`capability ${code}`);
  }
  return capabilities;
}

function writeFamily(value: ByteWriter, family: Family, flags: number): void {
  value.u16(afiOf(family)).u8(SAFI_UNICAST).u8(flags);
}

/** A list of AFI, SAFI and one octet of flags. */
function readFamilies(value: ByteReader): Map<Family, number> {
  const flags = new Map<Family, number>();
  while (value.remaining > 0) {
    const family = familyOf(value.u16("AFI"), value.u8("SAFI"));
    const octet = value.u8("address family flags");
    if (family) flags.set(family, octet);
  }
  return flags;
}

function familiesWith(flags: ReadonlyMap<Family, number>, bit: number): Family[] {
  return FAMILIES.filter((family) => (flags.get(family) ?? 0) & bit);
}
