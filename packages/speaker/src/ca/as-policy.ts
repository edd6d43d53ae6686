// The ASPolicycert is never written by hand: it follows from the neighbors and the revocations, so
// no new one can forget a CRL entry or a validity list.
import { isDeepStrictEqual } from "node:util";
import {
  type AsPolicycert,
  signAsPolicycert,
  signCrl,
  type ValidityRange,
  validityListOf,
} from "@sobgp/sobgp-certs";
import { type Authority, DAY_MS } from "./authority.ts";
import { Published } from "./layout.ts";
import { CaRefusal } from "./refusal.ts";
import type { CaState, Issued } from "./state.ts";

const YEAR_MS = 365 * DAY_MS;

export interface NeighborChanges {
  readonly transit: readonly number[];
  readonly nonTransit: readonly number[];
  readonly remove: readonly number[];
}

/** Adds, moves and removes neighbors; those not named stay as they are. */
export function changeNeighbors(ca: Authority, { transit, nonTransit, remove }: NeighborChanges): void {
  const { neighbors, asn } = ca.state;
  ca.requireIdentities();
  const named = [transit, nonTransit, remove].flatMap((list) => [...new Set(list)]).sort((a, b) => a - b);
  const twice = named.find((neighbor, index) => neighbor === named[index - 1]);
  if (twice !== undefined) {
    throw new CaRefusal(`AS${twice} is named twice; a neighbour is transit, non-transit or removed`);
  }
  if (named.includes(asn)) throw new CaRefusal(`${ca.name} cannot be its own neighbour`);
  const stranger = remove.find(
    (other) => !neighbors.transit.includes(other) && !neighbors.nonTransit.includes(other),
  );
  if (stranger !== undefined) throw new CaRefusal(`AS${stranger} is not a neighbour of ${ca.name}`);
  const changed = new Set(named);
  const merge = (old: readonly number[], added: readonly number[]): number[] =>
    [...old.filter((neighbor) => !changed.has(neighbor)), ...new Set(added)].sort((a, b) => a - b);
  neighbors.transit = merge(neighbors.transit, transit);
  neighbors.nonTransit = merge(neighbors.nonTransit, nonTransit);
}

/** Issues a new ASPolicycert if the last one no longer says what the state does. */
export function refreshAsPolicy(ca: Authority): void {
  const { asPolicy, identities } = ca.state;
  if (identities.length > 0 && (asPolicy === undefined || isOutdated(ca, asPolicy))) issueAsPolicy(ca);
}

export function issueAsPolicy(ca: Authority): void {
  const { state, now } = ca;
  const key = ca.signingKey();
  const [issuer] = ca.identities;
  const revoked = crlEntries(ca);
  state.asPolicy = ca.issue("as-policycert", (serial) => {
    const crl =
      revoked.length === 0
        ? undefined
        : signCrl(
            { issuer, number: serial, thisUpdate: now, nextUpdate: Math.max(issuer.notAfter, now), revoked },
            key,
          );
    return signAsPolicycert({ ...contentOf(ca), signer: state.asn, serial, crl }, key);
  });
}

type Content = Omit<Parameters<typeof signAsPolicycert>[0], "signer" | "serial" | "crl">;

function contentOf(ca: Authority): Content {
  const { state } = ca;
  return {
    ...state.neighbors,
    authcertValidity: validityOf(state, state.authcerts, state.serials.authcert),
    policyValidity: validityOf(state, state.policies, state.serials["prefix-policycert"]),
    entitycertUrl: ca.url(Published.entitycert),
    latestUrl: ca.url(Published.asPolicycert),
  };
}

function isOutdated(ca: Authority, asPolicy: AsPolicycert): boolean {
  const listed = new Set(asPolicy.crl?.revoked);
  return (
    !isDeepStrictEqual({ ...asPolicy, ...contentOf(ca) }, { ...asPolicy }) ||
    crlEntries(ca).some(({ serial }) => !listed.has(serial))
  );
}

function validityOf(
  state: CaState,
  records: readonly Issued<{ serial: number }>[],
  last: number,
): ValidityRange[] {
  const revoked = records.filter(({ revokedAt }) => revokedAt !== undefined);
  return validityListOf(
    state.firstSerial,
    last,
    revoked.map(({ certificate }) => certificate.serial),
  );
}

/** An entry leaves the list once its certificate has long expired (RFC 5280 §3.3). */
function crlEntries({ state, now }: Authority): { serial: bigint; at: number }[] {
  return state.entitycerts.flatMap(({ certificate, revokedAt }) =>
    revokedAt === undefined || certificate.notAfter + YEAR_MS < now
      ? []
      : [{ serial: certificate.serial, at: revokedAt }],
  );
}
