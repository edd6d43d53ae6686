// What stands above our Entitycerts, as far as the folder knows, and what that lets us sign.
import type { Prefix } from "@sobgp/bgp-wire";
import {
  type Entitycert,
  type HeldResources,
  holdsPrefix,
  importPublicKey,
  inheritResources,
  keyIdentifier,
  NO_RESOURCES,
  type SobgpCertificate,
  verifySignature,
} from "@sobgp/sobgp-certs";
import type { CaState } from "./state.ts";

export function keyIdOf({ publicKey }: Pick<Entitycert, "publicKey">): string {
  return Buffer.from(keyIdentifier(publicKey)).toString("hex");
}

export function identitiesOf(state: CaState, keyId: string): Entitycert[] {
  return state.identities.filter((identity) => keyIdOf(identity) === keyId);
}

/** Those of the pool whose key signed it. */
export function signersOf(certificate: SobgpCertificate, pool: readonly Entitycert[]): Entitycert[] {
  return pool.filter(
    (one) => one.subject === certificate.signer && verifySignature(certificate, importPublicKey(one)),
  );
}

export function isSelfSigned(entitycert: Entitycert): boolean {
  return signersOf(entitycert, [entitycert]).length > 0;
}

/** All of the pool that lie above these, the nearest first. */
export function ancestorsOf(entitycerts: readonly Entitycert[], pool: readonly Entitycert[]): Entitycert[] {
  const found = new Set(entitycerts);
  for (const entitycert of found) for (const signer of signersOf(entitycert, pool)) found.add(signer);
  return [...found].filter((one) => !entitycerts.includes(one));
}

/** One step of a path, with `inherit` worked out. */
export interface PathStep {
  readonly entitycert: Entitycert;
  readonly held: HeldResources;
}

/** From the anchor, or the highest that we know of, down to the identity; through the newest issuers. */
export function pathTo(state: CaState, identity: Entitycert): PathStep[] {
  const path = [identity];
  while (!isSelfSigned(path[0])) {
    const signer = signersOf(path[0], state.issuers).findLast((one) => !path.includes(one));
    if (signer === undefined) break;
    path.unshift(signer);
  }
  let held = NO_RESOURCES;
  return path.map((entitycert) => {
    held = inheritResources(entitycert.resources, held);
    return { entitycert, held };
  });
}

export function heldAtEnd(path: readonly PathStep[]): HeldResources {
  return path[path.length - 1].held;
}

export function certifiesBlock(state: CaState, identity: Entitycert, block: Prefix): boolean {
  return identity.resources.size > 0 && holdsPrefix(heldAtEnd(pathTo(state, identity)), block);
}
