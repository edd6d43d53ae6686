// The files that follow from a folder's state: what to publish, and what to hand to each AS.
import {
  certificateToPem,
  type Entitycert,
  encodePem,
  REQUEST_LABEL,
  type SobgpCertificate,
} from "@sobgp/sobgp-certs";
import { ancestorsOf, isSelfSigned, keyIdOf } from "./chain.ts";
import { Layout, Published } from "./layout.ts";
import { type CaState, currentOf, isCurrent } from "./state.ts";

/**
 * All that speakers need from this AS, in an order that is safe one at a time: keys before what
 * they sign, and replacements before the list that revokes what they replace.
 */
function publication(state: CaState): SobgpCertificate[] {
  const { overlap, asPolicy } = state;
  return [
    ...chainOf(state).filter((entitycert) => !isSelfSigned(entitycert)),
    ...overlap,
    ...currentOf(state.entitycerts).filter(({ subject }) => subject !== state.asn),
    ...currentOf(state.policies),
    ...(asPolicy === undefined ? [] : [asPolicy]),
  ];
}

/** For each AS that we have issued to, what it should import. */
export function handovers(state: CaState): Map<number, SobgpCertificate[]> {
  const chain = chainOf(state);
  const bundles = new Map<number, Set<SobgpCertificate>>();
  for (const issued of [...state.entitycerts, ...state.authcerts]) {
    const { certificate } = issued;
    for (const asn of recipientsOf(certificate).filter((recipient) => recipient !== state.asn)) {
      const bundle = bundles.get(asn) ?? new Set(chain);
      bundles.set(asn, bundle);
      if (isCurrent(issued)) bundle.add(certificate);
      else if (issued.revokedAt !== undefined && state.asPolicy !== undefined) bundle.add(state.asPolicy);
    }
  }
  return new Map([...bundles].map(([asn, bundle]) => [asn, [...bundle]]));
}

export function recipientsOf(certificate: SobgpCertificate): readonly number[] {
  if (certificate.kind === "entitycert") return [certificate.subject];
  return certificate.kind === "authcert" ? certificate.originators : [];
}

export function handoverFile(asn: number): string {
  return `${Layout.issued}/AS${asn}.pem`;
}

export const PUBLICATION_FILE = `${Layout.publish}/${Published.all}`;

/** By path inside the folder. An empty one is to be removed. */
export function outputFiles(state: CaState): Map<string, string> {
  const { identities, asPolicy, settings } = state;
  const served = settings.url !== undefined;
  const files: [string, readonly SobgpCertificate[]][] = [
    [Layout.anchor, identities.filter(isSelfSigned)],
    [`${Layout.publish}/${Published.entitycert}`, served ? chainOf(state) : []],
    [`${Layout.publish}/${Published.asPolicycert}`, served && asPolicy !== undefined ? [asPolicy] : []],
    [PUBLICATION_FILE, publication(state)],
  ];
  for (const [asn, bundle] of handovers(state)) files.push([handoverFile(asn), bundle]);
  const texts = new Map(
    files.map(([path, certificates]) => [path, certificates.map(certificateToPem).join("")]),
  );
  return texts.set(Layout.request, encodePem(REQUEST_LABEL, state.request));
}

/** Our Entitycerts, after those above them. */
function chainOf({ identities, issuers }: CaState): Entitycert[] {
  const ours = newestOf(identities);
  return [...ancestorsOf(ours, newestOf(issuers)).reverse(), ...ours];
}

/** Only the last that each issuer gave each key: it publishes the earlier ones itself while they matter. */
function newestOf(entitycerts: readonly Entitycert[]): Entitycert[] {
  const oldestFirst = entitycerts.toSorted(
    (a, b) => a.notBefore - b.notBefore || Number(a.serial - b.serial),
  );
  return [...new Map(oldestFirst.map((each) => [`${each.signer} ${keyIdOf(each)}`, each])).values()];
}
