// Issuing Entitycerts: to ourselves as a trust anchor, or to others on request.
import {
  type Entitycert,
  type EntitycertFields,
  type EntitycertRequest,
  NO_RESOURCES,
  parseResources,
  publicKeyOf,
  type Resources,
  signEntitycert,
} from "@sobgp/sobgp-certs";
import { type Authority, DAY_MS } from "./authority.ts";
import { pathTo } from "./chain.ts";
import { objectionTo } from "./objections.ts";
import { CaRefusal } from "./refusal.ts";

const MIN_KEY_BITS = 2048;
const DEFAULT_MAX_DEPTH = 4;
/** A new certificate must already count at a speaker whose clock is behind ours. */
const CLOCK_SKEW_MS = 3_600_000;

export interface Terms {
  readonly days: number;
  readonly pathLength?: number;
  readonly resources?: Resources;
  /** False leaves a CA without AS resources, free to speak for any AS that its issuer could. */
  readonly asResources?: boolean;
}

/** Signs the next key if there is one, and otherwise the current one. */
export function makeAnchor(ca: Authority, terms: Terms): void {
  const { asn, keys, settings, identities, entitycerts } = ca.state;
  const resources = withAsResources(terms, "0-4294967295");
  if ([...resources.values()].includes("inherit"))
    throw new CaRefusal("a trust anchor has nobody to inherit from");
  const privateKey = ca.keyring.open(keys.next ?? keys.current);
  const fields = {
    signer: asn,
    subject: asn,
    ca: true,
    pathLength: terms.pathLength,
    resources,
    ...datesFor(ca, terms),
  };
  const certificate = ca.issue("entitycert", (serial) =>
    signEntitycert(
      { ...fields, serial: BigInt(serial), publicKey: publicKeyOf(privateKey) },
      { privateKey, digest: settings.digest },
    ),
  );
  identities.push(certificate);
  entitycerts.push({ certificate });
}

export function certify(
  ca: Authority,
  request: EntitycertRequest,
  terms: Terms & { readonly subject?: number; readonly ca: boolean },
): void {
  const subject = checkRequest(ca, request, terms.subject);
  if (!terms.ca && terms.pathLength !== undefined)
    throw new CaRefusal("a path length means nothing without --ca");
  const resources = terms.ca ? withAsResources(terms, `${subject}`) : terms.resources;
  if (terms.ca && terms.asResources !== false && !terms.resources?.has("as")) {
    ca.warnings.push(`AS${subject} can certify no AS but itself; --resources gives it others`);
  }
  const { publicKey } = request;
  issue(ca, {
    subject,
    publicKey,
    ca: terms.ca,
    pathLength: terms.pathLength,
    resources,
    ...datesFor(ca, terms),
  });
}

/** The same key and terms under our current key. Returns the new serial number. */
export function certifyAgain(ca: Authority, old: Entitycert): number {
  return Number(issue(ca, old).serial);
}

function issue(ca: Authority, fields: Omit<EntitycertFields, "signer" | "serial">): Entitycert {
  const paths = ca.requireIdentities().map((identity) => pathTo(ca.state, identity));
  const objections = paths.map((path) => objectionTo(fields, path));
  if (objections.every((objection) => objection !== undefined)) throw new CaRefusal(objections[0]);
  const path = paths[objections.indexOf(undefined)];
  const { subjectName: issuerName } = path[path.length - 1].entitycert;
  if (path.length > DEFAULT_MAX_DEPTH) {
    ca.warnings.push(
      `AS${fields.subject} is ${path.length} deep, and speakers stop at ${DEFAULT_MAX_DEPTH} by default`,
    );
  }
  const certificate = ca.issue("entitycert", (serial) =>
    signEntitycert({ ...fields, signer: ca.state.asn, serial: BigInt(serial), issuerName }, ca.signingKey()),
  );
  ca.state.entitycerts.push({ certificate });
  return certificate;
}

/** Returns the AS to certify. */
function checkRequest(ca: Authority, request: EntitycertRequest, expected: number | undefined): number {
  if (request.digest !== "sha256") throw new CaRefusal("the request must be signed with SHA-256");
  if (!request.provesPossession) throw new CaRefusal("the request is not signed by the key that it carries");
  if (request.keyBits < MIN_KEY_BITS) {
    throw new CaRefusal(`the key has ${request.keyBits} bits, and speakers demand ${MIN_KEY_BITS}`);
  }
  const subject = request.subject ?? expected;
  if (subject === undefined) throw new CaRefusal("the request names no AS; give it with --as");
  if (expected !== undefined && subject !== expected) {
    throw new CaRefusal(`the request is for AS${subject}, not AS${expected}`);
  }
  if (subject === 0) throw new CaRefusal("AS 0 is reserved (RFC 7607)");
  if (subject === ca.state.asn) {
    throw new CaRefusal(
      `the request is for ${ca.name} itself; see "sobgp ca anchor" and "sobgp ca rollover"`,
    );
  }
  return subject;
}

function withAsResources({ resources = NO_RESOURCES, asResources }: Terms, fallback: string): Resources {
  if (asResources !== false) return new Map([...parseResources([fallback]), ...resources]);
  if (resources.has("as")) throw new CaRefusal("--no-as-resources contradicts the ASes in --resources");
  return resources;
}

function datesFor({ now }: Authority, { days }: Terms): Pick<EntitycertFields, "notBefore" | "notAfter"> {
  return { notBefore: now - CLOCK_SKEW_MS, notAfter: now + days * DAY_MS };
}
