// What two OPENs agree on, or why they do not.
import type { Family } from "../address/address.ts";
import { MAX_EXTENDED_MESSAGE_LENGTH, MAX_MESSAGE_LENGTH } from "../message/header.ts";
import { type Capabilities, encodeCapabilities, type GracefulRestart } from "./capabilities.ts";
import type { Open } from "./open.ts";
import { OpenSubcode, openError } from "./open-error.ts";
import { COUNTERPART, type Role } from "./role.ts";

/** What we offer a neighbor, and what we demand of it. */
export interface Terms {
  readonly open: Open;
  readonly neighborAs: number;
  /** RFC 9234's strict mode. */
  readonly requireRole: boolean;
}

export interface Negotiated {
  /** The neighbor's, as are `routerId`, `gracefulRestart` and `role`. */
  readonly asn: number;
  readonly routerId: number;
  /** In seconds. */
  readonly holdTime: number;
  readonly families: readonly Family[];
  readonly fourOctetAs: boolean;
  readonly maxSendLength: number;
  readonly maxReceiveLength: number;
  readonly addPathSend: readonly Family[];
  readonly addPathReceive: readonly Family[];
  readonly extendedNextHop: boolean;
  readonly routeRefresh: boolean;
  readonly enhancedRefresh: boolean;
  readonly gracefulRestart: GracefulRestart | undefined;
  readonly security: boolean;
  readonly role: Role | undefined;
}

/** Throws a ProtocolError if there can be no session. */
export function negotiate(terms: Terms, received: Open): Negotiated {
  checkIdentity(terms, received);
  const ours = terms.open.capabilities;
  const theirs = received.capabilities;
  checkRoles(ours.role, theirs.role, terms.requireRole);

  const both = (name: keyof Capabilities): boolean => Boolean(ours[name] && theirs[name]);
  const families = common(offeredFamilies(ours), offeredFamilies(theirs));
  if (families.length === 0 && !both("security")) {
    const wanted = encodeCapabilities({ families: ours.families, security: ours.security });
    throw openError(OpenSubcode.Capability, "parameters", "we have no address family in common", wanted);
  }
  const restart = ours.gracefulRestart && theirs.gracefulRestart;
  return {
    asn: received.asn,
    routerId: received.routerId,
    holdTime: Math.min(terms.open.holdTime, received.holdTime),
    families,
    fourOctetAs: both("fourOctetAs"),
    // RFC 8654 asks only for the receiver's offer, but BIRD and FRR want both before they take one.
    maxSendLength: both("extendedMessages") ? MAX_EXTENDED_MESSAGE_LENGTH : MAX_MESSAGE_LENGTH,
    maxReceiveLength: ours.extendedMessages ? MAX_EXTENDED_MESSAGE_LENGTH : MAX_MESSAGE_LENGTH,
    addPathSend: common(families, common(ours.addPath?.send, theirs.addPath?.receive)),
    addPathReceive: common(families, common(ours.addPath?.receive, theirs.addPath?.send)),
    extendedNextHop: both("extendedNextHop") && families.includes(4),
    routeRefresh: both("routeRefresh"),
    enhancedRefresh: both("enhancedRefresh"),
    gracefulRestart: restart && {
      ...restart,
      families: common(families, restart.families),
      forwarding: common(families, restart.forwarding),
    },
    security: both("security"),
    role: theirs.role,
  };
}

function checkIdentity({ open, neighborAs }: Terms, { asn, routerId }: Open): void {
  if (asn !== neighborAs) {
    throw openError(OpenSubcode.PeerAs, "AS", `it is AS${asn}, but is configured as AS${neighborAs}`);
  }
  if (asn === open.asn && routerId === open.routerId) {
    throw openError(OpenSubcode.Identifier, "identifier", "it is the same as ours, on iBGP (RFC 6286 §2.2)");
  }
}

function checkRoles(ours: Role | undefined, theirs: Role | undefined, required: boolean): void {
  if (ours === undefined || theirs === COUNTERPART[ours] || (theirs === undefined && !required)) return;
  const problem = `our role is ${ours}, so its must be ${COUNTERPART[ours]}, but is ${theirs ?? "not given"}`;
  throw openError(OpenSubcode.RoleMismatch, "parameters", problem);
}

/** A speaker that names no family carries IPv4, unless it is there for certificates alone. */
function offeredFamilies({ families, security }: Capabilities): readonly Family[] {
  return families ?? (security ? [] : [4]);
}

function common(a: readonly Family[] = [], b: readonly Family[] = []): Family[] {
  return a.filter((family) => b.includes(family));
}
