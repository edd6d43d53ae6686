// Changing keys with no route lost. `start` makes the next key. Once that has an Entitycert, all that
// is in force is signed again, and published beside the old. `finish` lets go of the old.
import { signAuthcert, signEntitycertRequest } from "@sobgp/sobgp-certs";
import { issueAsPolicy } from "./as-policy.ts";
import { ensureHeld } from "./authcerts.ts";
import type { Authority } from "./authority.ts";
import { identitiesOf, isSelfSigned } from "./chain.ts";
import { certifyAgain } from "./entitycerts.ts";
import { takeAuthcerts } from "./holdings.ts";
import { Layout } from "./layout.ts";
import { renewPolicy } from "./policies.ts";
import { CaRefusal } from "./refusal.ts";
import { currentOf, isCurrent } from "./state.ts";

export async function startRollover(ca: Authority, bits: number): Promise<void> {
  const { keys } = ca.state;
  if (keys.next !== undefined)
    throw new CaRefusal(`the next key is waiting for an Entitycert for ${Layout.request}`);
  if (keys.retiring !== undefined)
    throw new CaRefusal('the last rollover needs "sobgp ca rollover finish" first');
  // Proves the passphrase, or the new key would end up under a mistyped one.
  ca.keyring.open(keys.current);
  keys.next = await ca.keyring.generate(bits);
  ca.state.request = signEntitycertRequest(ca.state.asn, ca.keyring.open(keys.next));
}

export function switchToNextKey(ca: Authority): void {
  const { state } = ca;
  const { current, next } = state.keys;
  if (next === undefined) return;
  const certified = currentOf(state.entitycerts).filter(({ subject }) => subject !== state.asn);
  state.overlap = [...certified, ...currentOf(state.policies), ...(state.asPolicy ? [state.asPolicy] : [])];
  state.keys = { current: next, retiring: current };
  try {
    signEverythingAgain(ca);
  } catch (error) {
    if (!(error instanceof CaRefusal)) throw error;
    throw new CaRefusal(`the new key's Entitycert cannot take over from the old: ${error.message}`);
  }
}

/** With the current key and digest. */
export function signEverythingAgain(ca: Authority): void {
  const { state } = ca;
  const key = ca.signingKey();
  const policies = state.policies.filter(isCurrent);
  for (const issued of state.entitycerts.filter(isCurrent)) {
    const { subject, notAfter } = issued.certificate;
    if (subject !== state.asn && notAfter >= ca.now) issued.replacedBy = certifyAgain(ca, issued.certificate);
  }
  // An Authcert keeps its serial number: it says what it said before, and one revocation ends both copies.
  for (const issued of state.authcerts.filter(isCurrent)) {
    const { blocks, originators } = issued.certificate;
    for (const block of blocks) ensureHeld(ca, block, originators);
    issued.certificate = signAuthcert(issued.certificate, key);
    ca.changes.push({ action: "issued", certificate: issued.certificate });
  }
  takeAuthcerts(
    ca,
    currentOf(state.authcerts).filter(({ originators }) => originators.includes(state.asn)),
  );
  for (const issued of policies.filter(isCurrent)) renewPolicy(ca, issued.certificate);
  issueAsPolicy(ca);
  const holders = holdersOf(ca);
  if (holders.length > 0) {
    ca.warnings.push(
      `AS${holders.join(", AS")} must import the Authcerts signed anew from ${Layout.issued}/, and publish`,
    );
  }
}

export function finishRollover(ca: Authority): void {
  const { state } = ca;
  const { current, next, retiring } = state.keys;
  if (retiring === undefined) {
    throw new CaRefusal(
      next === undefined
        ? 'no rollover is under way; "sobgp ca rollover start" begins one'
        : `the next key has no Entitycert yet: have ${Layout.request} certified, or run "sobgp ca anchor"`,
    );
  }
  const retired = identitiesOf(state, retiring);
  const holders = holdersOf(ca);
  const when =
    holders.length > 0 ? ` once AS${holders.join(", AS")} published the Authcerts signed anew` : "";
  for (const certificate of retired) {
    ca.changes.push({ action: "dropped", certificate });
    ca.warnings.push(
      isSelfSigned(certificate)
        ? `speakers trust the old key until they load the new ${Layout.anchor}; hand it out${when}`
        : `the old key counts until AS${certificate.signer} revokes Entitycert ${certificate.serial}; ask for that${when}`,
    );
  }
  state.identities = state.identities.filter((identity) => !retired.includes(identity));
  state.overlap = [];
  state.keys = { current };
}

function holdersOf({ state }: Authority): number[] {
  const holders = new Set(currentOf(state.authcerts).flatMap(({ originators }) => originators));
  return [...holders].filter((asn) => asn !== state.asn);
}
