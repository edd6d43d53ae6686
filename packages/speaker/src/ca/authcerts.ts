// Issuing Authcerts, for blocks that speakers will agree we hold.
import { covers, FAMILIES, formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import { type Authcert, signAuthcert } from "@sobgp/sobgp-certs";
import type { Authority } from "./authority.ts";
import { blocksOf, formatBlocks, shareBlock, sortedBlocks } from "./blocks.ts";
import { certifiesBlock } from "./chain.ts";
import { takeAuthcerts } from "./holdings.ts";
import { Published } from "./layout.ts";
import { issuePolicy } from "./policies.ts";
import { CaRefusal } from "./refusal.ts";
import { currentOf } from "./state.ts";

/** Each family gets an Authcert of its own, or the holder could never set a maximum length. */
export function authorize(ca: Authority, originators: readonly number[], allBlocks: readonly Prefix[]): void {
  const { state } = ca;
  const key = ca.signingKey();
  for (const block of allBlocks) ensureHeld(ca, block, originators);
  for (const family of FAMILIES) {
    const blocks = sortedBlocks(allBlocks.filter((block) => block.family === family));
    if (blocks.length === 0) continue;
    for (const earlier of currentOf(state.authcerts).filter((other) => shareBlock(other.blocks, blocks))) {
      ca.warnings.push(
        `Authcert ${earlier.serial} (${formatBlocks(earlier.blocks)} for AS${earlier.originators.join(", AS")}) ` +
          "stays valid until it is revoked",
      );
    }
    const fields = {
      signer: state.asn,
      originators: [...new Set(originators)],
      blocks,
      entitycertUrl: ca.url(Published.entitycert),
      validityListUrl: ca.url(Published.asPolicycert),
    };
    const certificate = ca.issue("authcert", (serial) => signAuthcert({ ...fields, serial }, key));
    state.authcerts.push({ certificate });
    if (originators.includes(state.asn)) takeAuthcerts(ca, [certificate]);
  }
}

/** Refuses a block that we do not hold, and sees to it that speakers can tell that we hold it. */
export function ensureHeld(ca: Authority, block: Prefix, originators: readonly number[]): void {
  const { state } = ca;
  if (state.settings.authority.some((outer) => covers(outer, block))) return;
  if (originators.includes(state.asn)) {
    throw new CaRefusal(
      `${ca.name} cannot authorise itself for ${formatPrefix(block)}: speakers accept that only from an address authority`,
    );
  }
  if (isEvidentlyHeld(ca, block)) return;
  const holding = state.holdings.findLast((authcert) => coversBlock(authcert, block));
  if (holding === undefined) {
    const held = sortedBlocks([...state.settings.authority, ...blocksOf(state.holdings)]);
    throw new CaRefusal(
      `${ca.name} does not hold ${formatPrefix(block)}: no Authcert or RFC 3779 resource of its own covers it` +
        (held.length > 0 ? ` (it holds ${formatBlocks(held)})` : "") +
        '. If speakers list it under addressAuthorities, say so with "sobgp ca set --authority"',
    );
  }
  // An Authcert travels only inside a PrefixPolicycert.
  issuePolicy(ca, { blocks: holding.blocks, policy: undefined });
}

/** Whether what we publish shows that the block is ours to delegate. */
export function isEvidentlyHeld(ca: Authority, block: Prefix): boolean {
  const { state } = ca;
  const isHeld = (carried: Authcert): boolean =>
    state.holdings.some(({ signer, serial }) => signer === carried.signer && serial === carried.serial);
  return (
    state.settings.authority.some((outer) => covers(outer, block)) ||
    ca.identities.some((identity) => certifiesBlock(state, identity, block)) ||
    currentOf(state.policies).some(({ authcerts }) =>
      authcerts.some((carried) => coversBlock(carried, block) && isHeld(carried)),
    )
  );
}

function coversBlock(authcert: Authcert, block: Prefix): boolean {
  return authcert.blocks.some((outer) => covers(outer, block));
}
