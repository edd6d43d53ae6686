// The Authcert and PrefixPolicycert databases, as one table by block. The store changes a block's grants
// as it goes; routes see the result only when it is published, and so never a step on the way.
import { isDeepStrictEqual } from "node:util";
import { type Prefix, PrefixMap, parsePrefix, prefixOf } from "@sobgp/bgp-wire";
import { inSlices, type Steps } from "../payloads/steps.ts";
import type { Grant } from "../store/policies/grant.ts";
import type { Edition } from "./edition.ts";
import type { AuthorizedBlock, Originator, PrefixPolicy } from "./views.ts";

/** Past so many blocks, it is quicker for everyone if all routes are judged again. */
const MAX_NAMED_CHANGES = 50_000;
/** As a change, this has every route judged again. */
export const EVERY_BLOCK: readonly Prefix[] = ["0.0.0.0/0", "::/0"].map(parsePrefix);

/** What is known of some blocks. Most blocks of an Authcert share one, and have no object of their own. */
class Listing {
  readonly grants: readonly Grant[];
  /** What routes see. */
  originators: readonly Originator[];
  /** What they are about to see, if that differs. */
  next: readonly Originator[] | undefined;
  /** Whether it was made since the last edition. */
  isDraft = false;
  blockCount = 0;

  constructor(grants: readonly Grant[], originators: readonly Originator[]) {
    this.grants = grants;
    this.originators = originators;
  }
}

const UNLISTED = new Listing([], []);
const isPublished = ({ originators }: Listing): boolean => originators.length > 0;

export class BlockTable {
  readonly #blocks = new PrefixMap<Listing>();
  readonly #drafts = new Set<Listing>();
  /** The blocks of the drafts, unless they are too many to name. */
  #touched: Prefix[] | undefined = [];
  /** Blocks that have lost their last grant, and can go once routes no longer see them. */
  #emptied: Prefix[] = [];

  /** Those of the longest authorized block that covers the prefix. */
  originators(prefix: Prefix): readonly Originator[] | undefined {
    // The prefixes of an UPDATE mostly come from one Authcert: in a real table this finds four in five.
    const near = this.#blocks.getNearLastMatch(prefix);
    if (near !== undefined && isPublished(near)) return near.originators;
    return this.#blocks.longestMatch(prefix, isPublished)?.originators;
  }

  /** The longest authorized block that covers the prefix. */
  authorization(prefix: Prefix): AuthorizedBlock | undefined {
    let found = 0;
    const listing = this.#blocks.longestMatch(prefix, (candidate, length) => {
      found = length;
      return isPublished(candidate);
    });
    return listing && { prefix: prefixOf(prefix, found), originators: listing.originators };
  }

  *[Symbol.iterator](): Generator<AuthorizedBlock> {
    for (const [prefix, { originators }] of this.#blocks)
      if (originators.length > 0) yield { prefix, originators };
  }

  /** The grants that name exactly this block. */
  grantsOf(prefix: Prefix): readonly Grant[] {
    return this.#listingOf(prefix).grants;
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
    this.#edit(grant, (grants) => {
      if (grants.length === 0) return [grant];
      return grants.includes(grant) ? grants : grants.concat(grant);
    });
  }

  unlist(grant: Grant): void {
    grant.listed = false;
    this.#edit(grant, (grants) => grants.filter((other) => other !== grant));
  }

  *prepare(): Steps<Edition<Prefix>> {
    const altered: Listing[] = [];
    yield* inSlices(this.#drafts, (listing) => {
      listing.isDraft = false;
      const originators = originatorsOf(listing.grants);
      if (sameOriginators(listing.originators, originators)) return;
      listing.next = originators;
      altered.push(listing);
    });
    const changed = this.#touched === undefined && altered.length > 0 ? [...EVERY_BLOCK] : [];
    yield* inSlices(this.#touched ?? [], (prefix) => {
      if (this.#listingOf(prefix).next !== undefined) changed.push(prefix);
    });
    this.#drafts.clear();
    this.#touched = [];
    yield* this.#sweep();
    const publish = (): void => {
      for (const listing of altered) {
        listing.originators = listing.next ?? listing.originators;
        listing.next = undefined;
      }
    };
    return { changed, publish };
  }

  #listingOf(prefix: Prefix): Listing {
    return this.#blocks.get(prefix) ?? UNLISTED;
  }

  *#sweep(): Steps<void> {
    const emptied = this.#emptied;
    this.#emptied = [];
    yield* inSlices(emptied, (prefix) => {
      const listing = this.#listingOf(prefix);
      if (listing.grants.length > 0) return;
      if (isPublished(listing)) this.#emptied.push(prefix);
      else this.#blocks.delete(prefix);
    });
  }

  #edit(grant: Grant, edit: (grants: readonly Grant[]) => readonly Grant[]): void {
    let previous: Listing | undefined;
    let after = UNLISTED;
    for (const prefix of grant.authcert.blocks) {
      const before = this.#listingOf(prefix);
      // The Authcert names this block twice.
      if (before === after && previous !== undefined) continue;
      if (before !== previous) after = this.#draft(edit(before.grants), before.originators);
      previous = before;
      this.#blocks.set(prefix, after);
      after.blockCount++;
      if (after.grants.length === 0) this.#emptied.push(prefix);
      if (!before.isDraft) this.#touch(prefix);
      else if (--before.blockCount === 0) this.#drafts.delete(before);
    }
  }

  #draft(grants: readonly Grant[], originators: readonly Originator[]): Listing {
    const listing = new Listing(grants, originators);
    listing.isDraft = true;
    this.#drafts.add(listing);
    return listing;
  }

  #touch(prefix: Prefix): void {
    if (this.#touched?.length === MAX_NAMED_CHANGES) this.#touched = undefined;
    this.#touched?.push(prefix);
  }
}

/** In order of AS. A policy speaks only for the AS that signed it (ng §6.1). */
function originatorsOf(grants: readonly Grant[]): readonly Originator[] {
  if (grants.length === 1 && grants[0].authcert.originators.length === 1) {
    // The usual case. A grant is listed only if it names the signer of the policy that carries it.
    const [{ authcert, carrier }] = grants;
    const policy = carrier.certificate.kind === "prefix-policycert" ? carrier.certificate.policy : undefined;
    return [{ asn: authcert.originators[0], policy }];
  }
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
