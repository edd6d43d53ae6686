// Which Authcerts count (§4.4). A signer must hold what it grants (§2.2), often through another Authcert.
// When one is in doubt, all that rest on it are withdrawn and then derived again from what is left,
// so that a circle of delegations never holds itself up.
import { formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import type { BlockTable } from "../../databases/block-table.ts";
import { isListedValid, type ValidityRange } from "../../formats/validity-list.ts";
import type { Steps } from "../../payloads/steps.ts";
import { holdsPrefix } from "../../resources/resources.ts";
import { LargeGroups } from "../groups.ts";
import type { Keyring } from "../trust/keyring.ts";
import { type Fault, invalid, pending } from "../verdict.ts";
import type { AsPolicies } from "./as-policies.ts";
import type { Grant } from "./grant.ts";
import { unlisted } from "./prefix-policies.ts";

type ValidityList = readonly ValidityRange[] | undefined;

export class Delegation {
  readonly #keyring: Keyring;
  readonly #policies: AsPolicies;
  readonly #blocks: BlockTable;
  readonly #bySigner = new LargeGroups<Grant>();
  /** By signer: those that lack only a block. */
  readonly #waiting = new LargeGroups<Grant>();
  #stale = new Set<Grant>();

  constructor(keyring: Keyring, policies: AsPolicies, blocks: BlockTable) {
    this.#keyring = keyring;
    this.#policies = policies;
    this.#blocks = blocks;
  }

  add(grant: Grant): void {
    this.#bySigner.add(grant.authcert.signer, grant);
    this.#stale.add(grant);
  }

  /** Its carrier must have left the store. */
  remove(grant: Grant): void {
    this.#bySigner.delete(grant.authcert.signer, grant);
    this.#stale.add(grant);
  }

  reconsider(grants: Iterable<Grant>): void {
    for (const grant of grants) this.#stale.add(grant);
  }

  keysChanged(signer: number): void {
    this.reconsider(this.#bySigner.of(signer));
  }

  listChanged(signer: number, before: ValidityList, after: ValidityList): void {
    if (before === after) return;
    const touched = before && after && differingRanges(before, after);
    if (touched?.length === 0) return;
    for (const grant of this.#bySigner.of(signer)) {
      const { serial } = grant.authcert;
      const isTouched =
        touched?.some(({ first, count }) => serial >= first && serial - first < count) ?? true;
      if (!isTouched) continue;
      const allows = (list: ValidityList): boolean => list === undefined || isListedValid(list, serial);
      if (allows(before) !== allows(after)) this.#stale.add(grant);
    }
  }

  /** Returns the grants that were judged. Of those that count, each comes after its basis. */
  *settle(): Steps<ReadonlySet<Grant>> {
    const queue = this.#stale;
    this.#stale = new Set();
    let count = 0;
    for (const grant of queue) {
      this.#withdraw(grant, queue);
      if (++count % 256 === 0) yield;
    }
    const judged = new Set<Grant>();
    for (const grant of queue) {
      queue.delete(grant);
      const unchecked = grant.signature.keyId === undefined;
      if (grant.isCarried) this.#derive(grant, queue);
      judged.delete(grant);
      judged.add(grant);
      if (unchecked || ++count % 32 === 0) yield;
    }
    for (const grant of judged) {
      if (grant.listed && !grant.counts) this.#blocks.unlist(grant);
      if (++count % 256 === 0) yield;
    }
    return judged;
  }

  #withdraw(grant: Grant, queue: Set<Grant>): void {
    this.#waiting.delete(grant.authcert.signer, grant);
    for (const parent of grant.basis) parent.dependents?.delete(grant);
    for (const dependent of grant.dependents ?? []) queue.add(dependent);
    grant.counts = false;
    grant.fault = undefined;
    if (grant.basis.length > 0) grant.basis = [];
  }

  #derive(grant: Grant, queue: Set<Grant>): void {
    const { signer, serial, originators } = grant.authcert;
    const list = this.#policies.current(signer)?.certificate.authcertValidity;
    const basis = new Set<Grant>();
    grant.fault =
      this.#keyring.fault(grant.signature, signer) ??
      unlisted(list, signer, serial, "Authcert") ??
      this.#holdingFault(grant, basis);
    if (grant.fault?.code === "block-not-held") this.#waiting.add(signer, grant);
    if (grant.fault !== undefined) return;
    grant.counts = true;
    if (basis.size > 0) grant.basis = [...basis];
    for (const parent of basis) parent.dependents = (parent.dependents ?? new Set()).add(grant);
    if (!grant.listed) this.#blocks.list(grant);
    for (const asn of originators) {
      for (const waiter of this.#waiting.of(asn)) {
        queue.add(waiter);
        this.#waiting.delete(asn, waiter);
      }
    }
  }

  #holdingFault(grant: Grant, basis: Set<Grant>): Fault | undefined {
    const { signer, originators, blocks } = grant.authcert;
    for (const block of blocks) {
      if (this.#keyring.rules.isAuthorityFor(signer, block)) continue;
      if (originators.includes(signer)) {
        // §4.4.1.
        return invalid(
          "self-generated",
          `AS${signer} grants ${formatPrefix(block)} to itself, and is no address authority for it`,
        );
      }
      if (this.#hasResources(grant, block)) continue;
      const parent = this.#blocks.grantTo(signer, block);
      if (parent === undefined) {
        const lack = { kind: "prefix-policycert", asn: signer } as const;
        return pending("block-not-held", `nothing shows that AS${signer} holds ${formatPrefix(block)}`, lack);
      }
      basis.add(parent);
    }
    return undefined;
  }

  #hasResources({ signature, authcert }: Grant, block: Prefix): boolean {
    return this.#keyring
      .signersOf(signature, authcert.signer)
      .some(({ standings }) =>
        standings.some(({ live, resources }) => live && holdsPrefix(resources, block)),
      );
  }
}

/** A serial in none of these gets the same answer from both lists. */
function differingRanges(a: readonly ValidityRange[], b: readonly ValidityRange[]): ValidityRange[] {
  const text = ({ valid, first, count }: ValidityRange): string => `${valid} ${first} ${count}`;
  const [inA, inB] = [new Set(a.map(text)), new Set(b.map(text))];
  const shared = (list: Set<string>): string =>
    [...list].filter((range) => inA.has(range) && inB.has(range)).join();
  // The first match decides, so ranges that both lists have can be left out only if their order is the same.
  if (shared(inA) !== shared(inB)) return [...a, ...b];
  return [...a.filter((range) => !inB.has(text(range))), ...b.filter((range) => !inA.has(text(range)))];
}
