// Issuing PrefixPolicycerts.
//
// A renewal leans on supersession alone (§5.4): the moment a speaker accepts the new certificate it
// discards the old. The old serial stays VALID until the user revokes it, since an ASPolicycert that
// said otherwise could overtake the replacement and leave the block unprotected in between.
import { addressBits, formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import {
  type Authcert,
  type PrefixPolicy,
  type PrefixPolicycert,
  signPrefixPolicycert,
} from "@sobgp/sobgp-certs";
import { policyDemands } from "../inspect/summary.ts";
import type { Authority } from "./authority.ts";
import { blocksNotIn, blocksOf, formatBlocks, hasBlock, shareBlock, sortedBlocks } from "./blocks.ts";
import { Published } from "./layout.ts";
import { CaRefusal } from "./refusal.ts";
import { currentOf, isCurrent } from "./state.ts";

export interface PolicyOrder {
  readonly blocks: readonly Prefix[];
  readonly policy: PrefixPolicy | undefined;
  /** Issue the other blocks of a certificate that this one discards again, under their old policy. */
  readonly split?: boolean;
}

/** A policy that demands nothing needs no Policies TLV. */
export function policyOrNone(policy: PrefixPolicy): PrefixPolicy | undefined {
  return policyDemands(policy).length > 0 ? policy : undefined;
}

export function issuePolicy(ca: Authority, { policy, split, ...order }: PolicyOrder): void {
  const blocks = sortedBlocks(order.blocks);
  const authcerts = authcertsFor(ca, blocks);
  const problem = policy?.maxLength === undefined ? undefined : maxLengthProblem(policy.maxLength, blocks);
  if (problem !== undefined) throw new CaRefusal(problem);
  const held = blocksOf(ca.state.holdings);
  for (const old of currentOf(ca.state.policies)) {
    const oldBlocks = blocksOf(old.authcerts);
    if (!shareBlock(oldBlocks, blocks)) continue;
    if (policy === undefined && old.policy !== undefined) {
      ca.warnings.push(
        `this lifts the demands of PrefixPolicycert ${old.serial}: ${policyDemands(old.policy).join("; ")}`,
      );
    }
    const orphans = blocksNotIn(oldBlocks, blocks).filter((block) => hasBlock(held, block));
    if (orphans.length === 0) continue;
    if (!split) {
      throw new CaRefusal(
        `this would discard PrefixPolicycert ${old.serial} whole, and leave ${formatBlocks(orphans)} ` +
          "with neither policy nor authorisation. Name those blocks too, or add --split to keep their policy",
      );
    }
    signPolicy(ca, authcertsFor(ca, orphans), old.policy);
    ca.warnings.push(
      `either half of the split discards PrefixPolicycert ${old.serial}, so publish them together`,
    );
  }
  signPolicy(ca, authcerts, policy);
  warnOfUnmeetable(ca, policy);
}

/** Signs a policy again, with the Authcerts that we now hold for its blocks. */
export function renewPolicy(ca: Authority, old: PrefixPolicycert): void {
  const held = heldWithin(ca, blocksOf(old.authcerts));
  signPolicy(ca, held.length > 0 ? held : old.authcerts, old.policy);
}

function signPolicy(ca: Authority, authcerts: readonly Authcert[], policy: PrefixPolicy | undefined): void {
  const fields = { signer: ca.state.asn, entitycertUrl: ca.url(Published.entitycert), authcerts, policy };
  const certificate = ca.issue("prefix-policycert", (serial) =>
    signPrefixPolicycert({ ...fields, serial }, ca.signingKey()),
  );
  const blocks = blocksOf(authcerts);
  for (const old of ca.state.policies.filter(isCurrent)) {
    if (shareBlock(blocksOf(old.certificate.authcerts), blocks)) old.replacedBy = certificate.serial;
  }
  ca.state.policies.push({ certificate });
}

/** All are carried: a speaker that cannot verify the newest yet still has one that it can. */
function heldWithin(ca: Authority, blocks: readonly Prefix[]): Authcert[] {
  return ca.state.holdings.filter((authcert) => blocksNotIn(authcert.blocks, blocks).length === 0);
}

function authcertsFor(ca: Authority, blocks: readonly Prefix[]): Authcert[] {
  const { holdings } = ca.state;
  if (holdings.length === 0)
    throw new CaRefusal(`${ca.name} holds no Authcert; "sobgp ca import" takes one in`);
  const authcerts = heldWithin(ca, blocks);
  const [missing] = blocksNotIn(blocks, blocksOf(authcerts));
  if (missing === undefined) return authcerts;
  const wider = holdings.find((authcert) => hasBlock(authcert.blocks, missing));
  if (wider === undefined) {
    throw new CaRefusal(
      `${ca.name} holds no Authcert for exactly ${formatPrefix(missing)}. ` +
        `A policy is for whole authorised blocks: ${formatBlocks(blocksOf(holdings))}`,
    );
  }
  throw new CaRefusal(
    `the Authcert for ${formatPrefix(missing)} also names ${formatBlocks(blocksNotIn(wider.blocks, blocks))}, and a ` +
      `policy applies to all of an Authcert. Name every block, or ask AS${wider.signer} for separate Authcerts`,
  );
}

export function maxLengthProblem(maxLength: number, blocks: readonly Prefix[]): string | undefined {
  const [{ family }] = blocks;
  if (blocks.some((block) => block.family !== family)) {
    return `one maximum length cannot suit both IPv4 and IPv6 (${formatBlocks(blocks)}); issue a policy for each family`;
  }
  if (maxLength > addressBits(family)) return `an IPv${family} prefix cannot be /${maxLength}`;
  const longer = blocks.filter(({ length }) => length > maxLength);
  if (longer.length === 0) return undefined;
  return `a maximum length of ${maxLength} would refuse every route in ${formatBlocks(longer)}`;
}

function warnOfUnmeetable(ca: Authority, policy: PrefixPolicy | undefined): void {
  const { transit, nonTransit } = ca.state.neighbors;
  if ((policy?.pathCheck || policy?.secondHopCheck) && transit.length + nonTransit.length === 0) {
    ca.warnings.push(
      `${ca.name} lists no neighbour, so this policy refuses its routes beyond the first hop; see "sobgp ca neighbors"`,
    );
  }
}
