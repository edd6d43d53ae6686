// Why a block is authorized, all the way back to the configuration.
import { covers, type Prefix } from "@sobgp/bgp-wire";
import type { Authcert } from "../formats/authcert.ts";
import type { EntityEntry, StoredCertificate } from "./entry.ts";
import type { Grant } from "./policies/grant.ts";
import type { Signature } from "./signatures/signature.ts";
import type { Keyring } from "./trust/keyring.ts";

export interface AuthcertEvidence {
  readonly authcert: Authcert;
  /** The PrefixPolicycert that carries it, or the Authcert itself if it was loaded on its own. */
  readonly carrier: StoredCertificate;
  /** From the Entitycert of its signer to the anchor. */
  readonly chain: readonly StoredCertificate[];
  /** How its signer holds the block. */
  readonly heldBy: "authority" | "resources" | AuthcertEvidence;
}

export function evidenceFor(grant: Grant, block: Prefix, keyring: Keyring): AuthcertEvidence {
  const { authcert, carrier, signature, basis } = grant;
  const chain = chainFor(signature, authcert.signer, keyring);
  if (keyring.rules.isAuthorityFor(authcert.signer, block))
    return { authcert, carrier, chain, heldBy: "authority" };
  const parent = basis.find((other) => other.authcert.blocks.some((outer) => covers(outer, block)));
  return {
    authcert,
    carrier,
    chain,
    heldBy: parent === undefined ? "resources" : evidenceFor(parent, block, keyring),
  };
}

/** The shortest chain of valid Entitycerts behind a signature; empty if there is none. */
export function chainFor(signature: Signature, signer: number, keyring: Keyring): EntityEntry[] {
  const signers = keyring.signersOf(signature, signer).filter(({ standing }) => standing !== undefined);
  return chainFrom(signers.sort((a, b) => a.depth - b.depth)[0]);
}

export function chainFrom(first: EntityEntry | undefined): EntityEntry[] {
  const chain: EntityEntry[] = [];
  // While the store is settling, standings may briefly point in a circle.
  for (let key = first; key !== undefined && !chain.includes(key); key = key.standing?.issuer)
    chain.push(key);
  return chain;
}
