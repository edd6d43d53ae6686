// Revoking marks a record; the ASPolicycert that ends the command then tells the world.
import type { Authcert, Entitycert, PrefixPolicycert } from "@sobgp/sobgp-certs";
import { issueAsPolicy } from "./as-policy.ts";
import { isEvidentlyHeld } from "./authcerts.ts";
import type { Authority } from "./authority.ts";
import { blocksOf, formatBlocks, shareBlock } from "./blocks.ts";
import { dropAuthcerts } from "./holdings.ts";
import { CaRefusal } from "./refusal.ts";
import { currentOf, type Issued } from "./state.ts";

/** With it go the copies that a key rollover made, or one of them would keep the key alive. */
export function revokeEntitycert(ca: Authority, serial: number): void {
  const { entitycerts } = ca.state;
  const named = find(ca, entitycerts, "Entitycert", serial);
  if (named.certificate.subject === ca.state.asn) {
    throw new CaRefusal("a trust anchor cannot be revoked; speakers must take it out of trustAnchors");
  }
  const newest = (issued: Issued<Entitycert>): Issued<Entitycert> =>
    issued.replacedBy === undefined ? issued : newest(find(ca, entitycerts, "Entitycert", issued.replacedBy));
  const target = newest(named);
  revoke(
    ca,
    entitycerts.filter((issued) => newest(issued) === target),
  );
  const { subject } = named.certificate;
  const others = currentOf(entitycerts).filter(
    (other) => other.subject === subject && other.notAfter >= ca.now,
  );
  for (const other of others) ca.warnings.push(`AS${subject} still has Entitycert ${other.serial}`);
}

export function revokeAuthcert(ca: Authority, serial: number): void {
  const issued = find(ca, ca.state.authcerts, "Authcert", serial);
  revoke(ca, [issued]);
  dropAuthcerts(ca, (held) => held.signer === ca.state.asn && held.serial === serial);
}

/** With it go the older ones that it had discarded, so that none can be replayed in its place. */
export function revokePolicy(ca: Authority, serial: number, force: boolean): void {
  const { policies, authcerts } = ca.state;
  const named = find(ca, policies, "PrefixPolicycert", serial);
  const isBacked = ({ blocks }: Authcert): boolean => blocks.every((block) => isEvidentlyHeld(ca, block));
  const backed = currentOf(authcerts).filter(isBacked);
  const blocks = blocksOf(named.certificate.authcerts);
  revoke(
    ca,
    policies.filter(
      ({ certificate }) =>
        certificate.serial <= serial && shareBlock(blocksOf(certificate.authcerts), blocks),
    ),
  );
  const stranded = backed.filter((authcert) => !isBacked(authcert));
  if (stranded.length > 0 && !force) {
    throw new CaRefusal(
      `PrefixPolicycert ${serial} carries the Authcert behind the delegation of ${formatBlocks(blocksOf(stranded))}, ` +
        'which would fall with it. Replace it with "sobgp ca policy", or add --force',
    );
  }
}

/** For when the replacements are out: a speaker that never saw them must not accept the old ones. */
export function revokeReplacedPolicies(ca: Authority): void {
  revoke(
    ca,
    ca.state.policies.filter(({ replacedBy }) => replacedBy !== undefined),
  );
}

/** No list revokes an ASPolicycert (§6.5). Its successor names no neighbor, and keeps the revocations. */
export function revokeAsPolicy(ca: Authority): void {
  const { state } = ca;
  if (state.asPolicy !== undefined) ca.changes.push({ action: "revoked", certificate: state.asPolicy });
  state.neighbors = { transit: [], nonTransit: [] };
  issueAsPolicy(ca);
}

type Revocable = Entitycert | Authcert | PrefixPolicycert;

function find<T extends Revocable>(
  ca: Authority,
  records: Issued<T>[],
  kind: string,
  serial: number,
): Issued<T> {
  const issued = records.find(({ certificate }) => Number(certificate.serial) === serial);
  if (issued !== undefined) return issued;
  throw new CaRefusal(`${ca.name} has issued no ${kind} ${serial}; "sobgp ca list" shows the serial numbers`);
}

function revoke(ca: Authority, records: readonly Issued<Revocable>[]): void {
  ca.requireIdentities();
  for (const issued of records.filter(({ revokedAt }) => revokedAt === undefined)) {
    issued.revokedAt = ca.now;
    ca.changes.push({ action: "revoked", certificate: issued.certificate });
  }
}
