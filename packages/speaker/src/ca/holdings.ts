// The Authcerts that name us, and keeping our PrefixPolicycerts in step with them.
import { type Authcert, certificateId } from "@sobgp/sobgp-certs";
import type { Authority } from "./authority.ts";
import { blocksNotIn, blocksOf } from "./blocks.ts";
import { renewPolicy } from "./policies.ts";
import { currentOf } from "./state.ts";

/** Returns those that were new. A policy for their blocks is signed again so that it carries them. */
export function takeAuthcerts(ca: Authority, offered: readonly Authcert[]): Authcert[] {
  const { state } = ca;
  const known = new Set(state.holdings.map(certificateId));
  const taken = offered.filter((authcert) => !known.has(certificateId(authcert)));
  for (const authcert of taken) {
    // After its signer's key rollover we carry it under the new key and the one before.
    const surplus = state.holdings
      .filter(({ signer, serial }) => signer === authcert.signer && serial === authcert.serial)
      .slice(0, -1);
    state.holdings = [...state.holdings.filter((held) => !surplus.includes(held)), authcert];
  }
  for (const policy of currentOf(state.policies)) {
    const blocks = blocksOf(policy.authcerts);
    if (taken.some((authcert) => blocksNotIn(authcert.blocks, blocks).length === 0)) renewPolicy(ca, policy);
  }
  return taken;
}

/** Forgets revoked Authcerts. The policies that carry them need no change: speakers pass over them. */
export function dropAuthcerts(ca: Authority, isRevoked: (authcert: Authcert) => boolean): Authcert[] {
  const dropped = ca.state.holdings.filter(isRevoked);
  ca.state.holdings = ca.state.holdings.filter((held) => !dropped.includes(held));
  return dropped;
}
