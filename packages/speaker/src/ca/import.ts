// Taking in what an issuer sent: our Entitycerts, the Authcerts that name us, and its revocations.
import {
  type AsPolicycert,
  type Authcert,
  type CertificateKind,
  certificateId,
  type Entitycert,
  isListedValid,
  type SobgpCertificate,
} from "@sobgp/sobgp-certs";
import type { Authority } from "./authority.ts";
import { blocksNotIn, blocksOf, formatBlocks } from "./blocks.ts";
import { ancestorsOf, keyIdOf, signersOf } from "./chain.ts";
import { dropAuthcerts, takeAuthcerts } from "./holdings.ts";
import { CaRefusal } from "./refusal.ts";
import { switchToNextKey } from "./rollover.ts";
import { currentOf, type OfKind } from "./state.ts";

/** Importing the same again changes nothing, and what concerns other ASes is passed over. */
export function importCertificates(ca: Authority, bundle: readonly SobgpCertificate[]): void {
  const { state } = ca;
  const ofKind = <K extends CertificateKind>(kind: K): OfKind<K>[] =>
    bundle.filter((certificate): certificate is OfKind<K> => certificate.kind === kind);
  const entitycerts = ofKind("entitycert");
  const pool = distinct([...state.issuers, ...state.identities, ...entitycerts]);
  const revocations = ofKind("as-policycert").filter(
    (asPolicy) => asPolicy.signer !== state.asn && signersOf(asPolicy, pool).length > 0,
  );
  const ourKeys = [state.keys.current, state.keys.next, state.keys.retiring];
  const identities = entitycerts.filter((one) => one.subject === state.asn && ourKeys.includes(keyIdOf(one)));
  const authcerts = ofKind("authcert").filter(({ originators }) => originators.includes(state.asn));
  if (identities.length + authcerts.length + revocations.length === 0) {
    throw new CaRefusal(
      entitycerts.some(({ subject }) => subject === state.asn)
        ? `the Entitycert for ${ca.name} holds a key that is not in this folder`
        : `there is nothing for ${ca.name} here: no Entitycert of its key, and no Authcert that names it`,
    );
  }
  for (const certificate of [...identities, ...authcerts]) checkSignature(ca, certificate, pool);

  const isRevoked = (certificate: Entitycert | Authcert): boolean =>
    revocations.some((asPolicy) => revokes(asPolicy, certificate));
  const known = new Set(state.identities.map(certificateId));
  const newIdentities = distinct(identities).filter(
    (one) => !known.has(certificateId(one)) && !isRevoked(one),
  );
  const lostIdentities = state.identities.filter(isRevoked);
  state.identities = [...state.identities.filter((one) => !isRevoked(one)), ...newIdentities];
  const above = [...state.identities, ...authcerts.flatMap((authcert) => signersOf(authcert, pool))];
  state.issuers = distinct([...state.issuers, ...above, ...ancestorsOf(above, pool)]).filter(
    (one) => one.subject !== state.asn && !isRevoked(one),
  );
  const dropped = dropAuthcerts(ca, isRevoked);
  const taken = takeAuthcerts(ca, distinct(authcerts.filter((authcert) => !isRevoked(authcert))));
  for (const certificate of [...newIdentities, ...taken])
    ca.changes.push({ action: "imported", certificate });
  for (const certificate of [...lostIdentities, ...dropped])
    ca.changes.push({ action: "dropped", certificate });
  if (newIdentities.some((one) => keyIdOf(one) === state.keys.next)) switchToNextKey(ca);

  const carried = blocksOf(currentOf(state.policies).flatMap((policy) => policy.authcerts));
  const waiting = blocksNotIn(blocksOf(taken), carried);
  if (waiting.length > 0) {
    ca.warnings.push(
      `speakers learn of ${formatBlocks(waiting)} only from a PrefixPolicycert; see "sobgp ca policy"`,
    );
  }
}

function checkSignature(
  ca: Authority,
  certificate: Entitycert | Authcert,
  pool: readonly Entitycert[],
): void {
  if (signersOf(certificate, pool).length > 0) return;
  const { kind, serial, signer } = certificate;
  const name = `${kind === "authcert" ? "Authcert" : "Entitycert"} ${serial} of AS${signer}`;
  if (pool.some(({ subject }) => subject === signer)) {
    throw new CaRefusal(`${name} is not signed by any key of AS${signer} that is known here`);
  }
  ca.warnings.push(`the signature of ${name} was not checked: no Entitycert of AS${signer} came with it`);
}

function revokes(
  { signer, crl, authcertValidity }: AsPolicycert,
  certificate: Entitycert | Authcert,
): boolean {
  if (signer !== certificate.signer) return false;
  if (certificate.kind === "entitycert") return crl?.revoked.includes(certificate.serial) ?? false;
  return authcertValidity !== undefined && !isListedValid(authcertValidity, certificate.serial);
}

function distinct<T extends SobgpCertificate>(certificates: readonly T[]): T[] {
  return [...new Map(certificates.map((certificate) => [certificateId(certificate), certificate])).values()];
}
