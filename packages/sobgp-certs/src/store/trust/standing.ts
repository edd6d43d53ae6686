// One way in which an Entitycert descends from an anchor, and what it may do on the strength of it.
// There can be several, because an issuer's one key may be certified by different ASes (§3.2.3).
import type { Entitycert } from "../../formats/entitycert.ts";
import { containsRange, type Range } from "../../resources/ranges.ts";
import { formatRange } from "../../resources/resource-text.ts";
import { findExcess, type HeldResources, inheritResources, NO_RESOURCES } from "../../resources/resources.ts";
import type { EntityEntry } from "../entry.ts";
import { type Fault, invalid } from "../verdict.ts";

export interface Standing {
  /** 0 for an anchor. */
  readonly depth: number;
  /** Undefined for an anchor. */
  readonly issuer: EntityEntry | undefined;
  /** False if all is well but that it, or a certificate above it, has expired. */
  readonly live: boolean;
  readonly resources: HeldResources;
  /** The subjects that it may certify; undefined for any. */
  readonly scope: readonly Range[] | undefined;
  /** How many CAs may still follow it (RFC 5280 §4.2.1.9). Negative if it may not issue at all. */
  readonly pathLeft: number;
}

/** Any path length that `maxDepth` would not reach first. */
const UNBOUNDED = 255;

/** `above` is the issuer's standing, or undefined for an anchor. */
export function standingOf(
  certificate: Entitycert,
  live: boolean,
  issuer?: EntityEntry,
  above?: Standing,
): Standing {
  const { ca, signer, subject, pathLength = UNBOUNDED } = certificate;
  const resources = inheritResources(certificate.resources, above?.resources ?? NO_RESOURCES);
  // RFC 5280 §6.1.4 (l): a CA's certificate for its own next key does not lengthen the path.
  const inherited = above === undefined ? UNBOUNDED : above.pathLeft - (signer === subject ? 0 : 1);
  return {
    depth: above === undefined ? 0 : above.depth + 1,
    issuer,
    live: live && (above?.live ?? true),
    resources,
    scope: ca ? (resources.get("as") ?? above?.scope) : undefined,
    pathLeft: ca ? Math.min(inherited, pathLength) : -1,
  };
}

/** Why an issuer of this standing cannot have issued the certificate. */
export function exceeds(certificate: Entitycert, issuer: EntityEntry, above: Standing): Fault | undefined {
  const { signer, subject } = certificate;
  if (!issuer.certificate.ca) return invalid("issuer-not-ca", `AS${signer} is not a CA`);
  if (above.pathLeft < 0)
    return invalid("issuer-not-ca", `a path length above AS${signer} forbids it to issue`);
  const excess = findExcess(certificate.resources, above.resources);
  if (excess !== undefined) {
    const what =
      excess.range === undefined ? `${excess.kind} resources` : formatRange(excess.kind, excess.range);
    return invalid("resources", `it claims ${what}, which AS${signer} does not have`);
  }
  if (above.scope !== undefined && !containsRange(above.scope, [BigInt(subject), BigInt(subject)])) {
    return invalid("resources", `AS${subject} is outside the AS resources that AS${signer} may certify`);
  }
  return undefined;
}

/** Whether `a`, which is no deeper, allows all that `b` does. */
export function subsumes(a: Standing, b: Standing): boolean {
  const { scope } = a;
  return (
    (a.live || !b.live) &&
    a.pathLeft >= b.pathLeft &&
    findExcess(b.resources, a.resources) === undefined &&
    (scope === undefined || (b.scope?.every((range) => containsRange(scope, range)) ?? false))
  );
}

export function sameStanding(a: Standing, b: Standing): boolean {
  return a.depth === b.depth && a.issuer === b.issuer && subsumes(a, b) && subsumes(b, a);
}
