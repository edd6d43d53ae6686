// Which Authcerts count (§4.4). A signer must hold what it grants (§2.2), often through another Authcert.
// When one is in doubt, all that rest on it are withdrawn and then derived again from what is left,
// so that a circle of delegations never holds itself up. Each rests on the shortest chain that there is,
// so that the limit on depth does not depend on the order of arrival.
import { formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import type { BlockTable } from "../../databases/block-table.ts";
import { inSlices, type Steps } from "../../payloads/steps.ts";
import { holdsPrefix } from "../../resources/resources.ts";
import { Issued } from "../issued.ts";
import type { Keyring } from "../trust/keyring.ts";
import { type Fault, invalid, pending } from "../verdict.ts";
import type { AsPolicies } from "./as-policies.ts";
import type { Grant } from "./grant.ts";
import { allows, differingRanges, fewSerialsIn, unlisted, type ValidityList } from "./validity.ts";

/** Below this depth, no Authcert that might yet arrive would make a chain shorter. */
const MAY_SHORTEN = 3;

export class Delegation {
  readonly #keyring: Keyring;
  readonly #policies: AsPolicies;
  readonly #blocks: BlockTable;
  readonly #bySigner = new Issued<Grant, number>();
  /** By signer: those that lack only a block, or a short enough chain to it. */
  readonly #waiting = new Issued<Grant, number>();
  /** By signer: those that count, through a chain that may yet be shortened. */
  readonly #deep = new Issued<Grant, number>();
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
    // A revocation touches a serial or two, and a registry has issued tens of thousands.
    const serials = (touched && fewSerialsIn(touched)) ?? this.#bySigner.serialsOf(signer);
    yield* inSlices(serials, (serial) => {
      if (touched?.some(({ first, count }) => serial >= first && serial - first < count) === false) return;
      if (allows(before, serial) !== allows(after, serial))
        this.reconsider(this.#bySigner.withSerial(signer, serial));
    });
  }

  /** Returns the grants that were judged. Of those that count, each comes after a basis for it. */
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
      if (grant.counts) {
        this.#shorten(grant, queue);
        if (++count % 32 === 0) yield;
        continue;
      }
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
    this.#detach(grant);
    for (const dependent of grant.dependents ?? []) queue.add(dependent);
    grant.counts = false;
    grant.fault = undefined;
  }

  #detach(grant: Grant): void {
    if (grant.depth >= MAY_SHORTEN) this.#deep.delete(grant.authcert.signer, grant.authcert.serial, grant);
    for (const parent of grant.basis) parent.dependents?.delete(grant);
    if (grant.basis.length > 0) grant.basis = [];
  }

  #derive(grant: Grant, queue: Set<Grant>): void {
    const { signer, serial } = grant.authcert;
    const list = this.#policies.current(signer)?.certificate.authcertValidity;
    const basis = new Set<Grant>();
    grant.fault =
      this.#keyring.fault(grant.signature, signer) ??
      unlisted(list, signer, serial, "Authcert") ??
      this.#holdingFault(grant, basis) ??
      this.#depthFault(basis);
    const code = grant.fault?.code;
    if (code === "block-not-held" || code === "too-deep") this.#waiting.add(signer, serial, grant);
    if (grant.fault !== undefined) return;
    grant.counts = true;
    if (!grant.listed) this.#blocks.list(grant);
    this.#rest(grant, basis, queue);
  }

  #shorten(grant: Grant, queue: Set<Grant>): void {
    const basis = new Set<Grant>();
    if (this.#holdingFault(grant, basis) !== undefined || depthOn(basis) >= grant.depth) return;
    this.#detach(grant);
    this.#rest(grant, basis, queue);
  }

  /** Rests it on its basis, and queues what its originators have signed that it may help. */
  #rest(grant: Grant, basis: ReadonlySet<Grant>, queue: Set<Grant>): void {
    const { signer, serial, originators } = grant.authcert;
    grant.depth = depthOn(basis);
    if (grant.depth >= MAY_SHORTEN) this.#deep.add(signer, serial, grant);
    if (basis.size > 0) grant.basis = [...basis];
    for (const parent of basis) parent.dependents = (parent.dependents ?? new Set()).add(grant);
    for (const asn of originators) {
      this.#deep.collect(asn, queue);
      this.#waiting.collect(asn, queue);
      this.#waiting.forget(asn);
    }
  }

  #holdingFault(grant: Grant, basis: Set<Grant>): Fault | undefined {
    if (this.#keyring.rules.isAuthorityForAll(grant.authcert.signer)) return undefined;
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

  #depthFault(basis: ReadonlySet<Grant>): Fault | undefined {
    const limit = this.#keyring.rules.settings.limits.delegationDepth;
    if (depthOn(basis) <= limit) return undefined;
    return invalid("too-deep", `it ends a chain of more than ${limit} Authcerts (limits.delegationDepth)`);
  }

  #hasResources({ signature, authcert }: Grant, block: Prefix): boolean {
    return this.#keyring
      .signersOf(signature, authcert.signer)
      .some(({ standings }) =>
        standings.some(({ live, resources }) => live && holdsPrefix(resources, block)),
      );
  }
}

function depthOn(basis: ReadonlySet<Grant>): number {
  let deepest = 0;
  for (const { depth } of basis) deepest = Math.max(deepest, depth);
  return deepest + 1;
}
