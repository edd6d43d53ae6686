// The Authcert and PrefixPolicycert databases, as one table by block. The store changes a block's grants
// as it goes; routes see the result only when it is published, and so never a step on the way.
import { isDeepStrictEqual } from "node:util";
import { type Prefix, PrefixMap } from "@sobgp/bgp-wire";
import { isPause, type Steps } from "../payloads/steps.ts";
import type { Grant } from "../store/policies/grant.ts";
import type { Edition } from "./edition.ts";
import type { AuthorizedBlock, Originator, PrefixPolicy } from "./views.ts";

const NOBODY: readonly Originator[] = [];
const NO_GRANTS: readonly Grant[] = [];

/** Most blocks of an Authcert have the same grants and originators, and share the arrays, which never change. */
class Block implements AuthorizedBlock {
  readonly prefix: Prefix;
  originators = NOBODY;
  grants = NO_GRANTS;
  touched = false;

  constructor(prefix: Prefix) {
    this.prefix = prefix;
  }
}

const isPublished = ({ originators }: Block): boolean => originators.length > 0;

export class BlockTable {
  readonly #blocks = new PrefixMap<Block>();
  #touched: Block[] = [];

  /** The longest authorized block that covers the prefix. */
  authorization(prefix: Prefix): AuthorizedBlock | undefined {
    return this.#blocks.longestMatch(prefix, isPublished);
  }

  *[Symbol.iterator](): Generator<AuthorizedBlock> {
    for (const [, block] of this.#blocks) if (isPublished(block)) yield block;
  }

  /** The grants that name exactly this block. */
  grantsOf(prefix: Prefix): readonly Grant[] {
    return this.#blocks.get(prefix)?.grants ?? NO_GRANTS;
  }

  /** Of the grants that count, name the AS and cover the prefix, the one with the shortest chain. */
  grantTo(asn: number, prefix: Prefix): Grant | undefined {
    let best: Grant | undefined;
    for (const { grants } of this.#blocks.covering(prefix)) {
      for (const grant of grants) {
        if (!grant.counts || !grant.authcert.originators.includes(asn)) continue;
        if (grant.depth === 1) return grant;
        if (best === undefined || grant.depth < best.depth) best = grant;
      }
    }
    return best;
  }

  list(grant: Grant): void {
    grant.listed = true;
    this.#edit(grant, (grants) => (grants.includes(grant) ? grants : grants.concat(grant)));
  }

  unlist(grant: Grant): void {
    grant.listed = false;
    this.#edit(grant, (grants) => grants.filter((other) => other !== grant));
  }

  *prepare(): Steps<Edition<Prefix>> {
    const touched = this.#touched;
    this.#touched = [];
    const changed: Prefix[] = [];
    const blocks: Block[] = [];
    const answers: (readonly Originator[])[] = [];
    let grants = NO_GRANTS;
    let originators = NOBODY;
    for (let index = 0; index < touched.length; index++) {
      const block = touched[index];
      block.touched = false;
      if (block.grants !== grants) {
        grants = block.grants;
        originators = originatorsOf(grants);
      }
      if (!sameOriginators(block.originators, originators)) {
        changed.push(block.prefix);
        blocks.push(block);
        answers.push(originators);
        // Routes still see it, so an empty block has to wait for the next edition to be deleted.
        if (grants.length === 0) this.#touch(block);
      } else if (grants.length === 0) this.#blocks.delete(block.prefix);
      if (isPause(index)) yield;
    }
    const publish = (): void => {
      for (let index = 0; index < blocks.length; index++) blocks[index].originators = answers[index];
    };
    return { changed, publish };
  }

  #touch(block: Block): void {
    if (!block.touched) this.#touched.push(block);
    block.touched = true;
  }

  #edit(grant: Grant, edit: (grants: readonly Grant[]) => readonly Grant[]): void {
    let before: readonly Grant[] | undefined;
    let after = NO_GRANTS;
    for (const prefix of grant.authcert.blocks) {
      let block = this.#blocks.get(prefix);
      if (block === undefined) {
        block = new Block(prefix);
        this.#blocks.set(prefix, block);
      }
      if (block.grants !== before) {
        before = block.grants;
        after = edit(before);
      }
      block.grants = after;
      this.#touch(block);
    }
  }
}

/** In order of AS. A policy speaks only for the AS that signed it (ng §6.1). */
function originatorsOf(grants: readonly Grant[]): readonly Originator[] {
  const policies = new Map<number, PrefixPolicy | undefined>();
  for (const { authcert, carrier } of grants) {
    for (const asn of authcert.originators) if (!policies.has(asn)) policies.set(asn, undefined);
    const { certificate } = carrier;
    if (certificate.kind === "prefix-policycert") policies.set(certificate.signer, certificate.policy);
  }
  return [...policies].sort(([a], [b]) => a - b).map(([asn, policy]) => ({ asn, policy }));
}

function sameOriginators(a: readonly Originator[], b: readonly Originator[]): boolean {
  const same = ({ asn, policy }: Originator, index: number): boolean =>
    asn === b[index].asn && (policy === b[index].policy || isDeepStrictEqual(policy, b[index].policy));
  return a.length === b.length && a.every(same);
}
