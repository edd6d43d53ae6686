// Which Authcerts count (§4.4). A signer must hold what it grants (§2.2), often through another Authcert.
// When one is in doubt, all that rest on it are withdrawn and then derived again from what is left,
// so that a circle of delegations never holds itself up.
import { formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import type { BlockTable } from "../../databases/block-table.ts";
import { inSlices, type Steps } from "../../payloads/steps.ts";
import { holdsPrefix } from "../../resources/resources.ts";
import { Issued } from "../issued.ts";
import type { Keyring } from "../trust/keyring.ts";
import { type Fault, invalid, pending } from "../verdict.ts";
import type { AsPolicies } from "./as-policies.ts";
import type { Grant } from "./grant.ts";
import { allows, differingRanges, unlisted, type ValidityList } from "./validity.ts";

export class Delegation {
  readonly #keyring: Keyring;
  readonly #policies: AsPolicies;
  readonly #blocks: BlockTable;
  readonly #bySigner = new Issued<Grant, number>();
  /** By signer: those that lack only a block. */
  readonly #waiting = new Issued<Grant, number>();
  #stale = new Set<Grant>();

  constructor(keyring: Keyring, policies: AsPolicies, blocks: BlockTable) {
    this.#keyring = keyring;
    this.#policies = policies;
    this.#blocks = blocks;
  }

  add(grant: Grant): void {
    this.#bySigner.add(grant.authcert.signer, grant.authcert.serial, grant);
    this.#stale.add(grant);
  }

  /** Its carrier must have left the store. */
  remove(grant: Grant): void {
    this.#bySigner.delete(grant.authcert.signer, grant.authcert.serial, grant);
    this.#stale.add(grant);
  }

  reconsider(grants: readonly Grant[]): void {
    for (const grant of grants) this.#stale.add(grant);
  }

  keysChanged(signer: number): void {
    this.#bySigner.collect(signer, this.#stale);
  }

  *listChanged(signer: number, before: ValidityList, after: ValidityList): Steps<void> {
    if (!this.#bySigner.has(signer)) return;
    const touched = before && after && differingRanges(before, after);
    if (touched?.length === 0) return;
    yield* inSlices(this.#bySigner.serialsOf(signer), (serial) => {
      if (touched?.some(({ first, count }) => serial >= first && serial - first < count) === false) return;
      if (allows(before, serial) !== allows(after, serial))
        this.reconsider(this.#bySigner.withSerial(signer, serial));
    });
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
    this.#waiting.delete(grant.authcert.signer, grant.authcert.serial, grant);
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
    if (grant.fault?.code === "block-not-held") this.#waiting.add(signer, serial, grant);
    if (grant.fault !== undefined) return;
    grant.counts = true;
    if (basis.size > 0) grant.basis = [...basis];
    for (const parent of basis) parent.dependents = (parent.dependents ?? new Set()).add(grant);
    if (!grant.listed) this.#blocks.list(grant);
    for (const asn of originators) {
      this.#waiting.collect(asn, queue);
      this.#waiting.forget(asn);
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
