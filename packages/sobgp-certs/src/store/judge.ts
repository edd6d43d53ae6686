// The order of judgment: keys, then what each AS says of itself, then who may originate what.
// Each stage is told only what the one before it has changed.
import { AsGraph } from "../databases/as-graph.ts";
import { BlockTable } from "../databases/block-table.ts";
import type { ViewChanges } from "../databases/views.ts";
import { inSlices, type Steps } from "../payloads/steps.ts";
import {
  AsPolicyEntry,
  AuthcertEntry,
  CrlEntry,
  EntityEntry,
  type Entry,
  isPolicy,
  type PolicyEntry,
  PrefixPolicyEntry,
} from "./entry.ts";
import { Groups } from "./groups.ts";
import { AsPolicies } from "./policies/as-policies.ts";
import { Delegation } from "./policies/delegation.ts";
import { faultOfPolicy, judgePrefixPolicies } from "./policies/prefix-policies.ts";
import { Keyring } from "./trust/keyring.ts";
import { Revocations } from "./trust/revocations.ts";
import type { Rules } from "./trust/rules.ts";
import { WebOfTrust } from "./trust/web-of-trust.ts";

export class Judge {
  readonly blocks = new BlockTable();
  readonly graph = new AsGraph();
  readonly keyring: Keyring;
  readonly asPolicies: AsPolicies;
  readonly web: WebOfTrust;
  readonly #revocations: Revocations;
  readonly #prefixPolicies = new Groups<PrefixPolicyEntry>();
  readonly #delegation: Delegation;
  /** ASes whose policies of either kind must be judged again. */
  readonly #stale = new Set<number>();
  readonly #unpublished = new Set<number>();
  #arrivals: PolicyEntry[] = [];

  constructor(rules: Rules, now: number) {
    this.keyring = new Keyring(rules);
    this.asPolicies = new AsPolicies(this.keyring);
    this.#revocations = new Revocations(this.keyring, this.asPolicies);
    this.web = new WebOfTrust(this.keyring, this.#revocations, now);
    this.#delegation = new Delegation(this.keyring, this.asPolicies, this.blocks);
  }

  add(entry: Entry): void {
    if (entry instanceof EntityEntry) this.web.add(entry);
    else if (entry instanceof AsPolicyEntry) this.asPolicies.add(entry.certificate.signer, entry);
    else if (entry instanceof AuthcertEntry) this.#delegation.add(entry.grant);
    else if (entry instanceof CrlEntry) this.#revocations.addFile(entry);
    else if (entry instanceof PrefixPolicyEntry) {
      this.#prefixPolicies.add(entry.certificate.signer, entry);
      for (const grant of entry.grants) this.#delegation.add(grant);
    }
    if (isPolicy(entry)) this.#arrivals.push(entry);
    else this.#touch(entry);
  }

  remove(entry: Entry): void {
    if (entry instanceof EntityEntry) this.web.remove(entry);
    else if (entry instanceof AsPolicyEntry) this.asPolicies.delete(entry.certificate.signer, entry);
    else if (entry instanceof AuthcertEntry) this.#delegation.remove(entry.grant);
    else if (entry instanceof CrlEntry) this.#revocations.deleteFile(entry);
    else if (entry instanceof PrefixPolicyEntry) {
      this.#prefixPolicies.delete(entry.certificate.signer, entry);
      for (const grant of entry.grants) this.#delegation.remove(grant);
    }
    // Nothing rests on a spare policy.
    if (!isPolicy(entry) || entry.worth !== "spare") this.#touch(entry);
  }

  reconsider(entry: Entry): void {
    if (entry instanceof EntityEntry) this.web.reconsider(entry);
    else if (entry instanceof CrlEntry) this.#revocations.addFile(entry);
    else if (entry instanceof AuthcertEntry) this.#delegation.reconsider([entry.grant]);
    else if (entry instanceof PrefixPolicyEntry) this.#delegation.reconsider(entry.grants);
    this.#touch(entry);
  }

  /** Adds each entry that it judges to `judged`. */
  *evaluate(judged: Set<Entry>): Steps<void> {
    const unsigned = yield* this.#sortArrivals();
    const trust = yield* this.web.settle();
    yield* inSlices(trust.judged, (entry) => judged.add(entry));
    yield* inSlices(trust.rekeyed, (asn) => {
      this.#stale.add(asn);
      this.#delegation.keysChanged(asn);
    });

    const others: Entry[] = yield* this.#revocations.judgeFiles(trust.rekeyed);
    yield* inSlices(unsigned, (entry) => {
      const { signer } = entry.certificate;
      if (this.#stale.has(signer)) return;
      entry.fault = this.keyring.fault(entry.signature, signer);
      if (entry instanceof PrefixPolicyEntry) entry.ownFault = entry.fault;
      others.push(entry);
    });
    for (const asn of this.#stale) yield* this.#judgePolicies(asn, others);
    this.#stale.clear();

    const grants = yield* this.#delegation.settle();
    // A policy takes its place in `judged` with its first Authcert that counts, and so after its provider's.
    yield* inSlices(grants, ({ carrier, counts, fault }) => {
      if (carrier instanceof AuthcertEntry) carrier.fault = fault;
      if (counts) judged.add(carrier);
      others.push(carrier);
    });
    yield* inSlices(others, (entry) => {
      if (!entry.isHeld) return;
      if (entry instanceof PrefixPolicyEntry) entry.fault = faultOfPolicy(entry);
      else if (entry instanceof AuthcertEntry) entry.worth = entry.fault === undefined ? "needed" : "spare";
      judged.add(entry);
    });
  }

  /** Lets routes see what has been decided, all of it in the last step. */
  *publish(): Steps<ViewChanges> {
    const blocks = yield* this.blocks.prepare();
    const graph = yield* this.graph.prepare(this.#unpublished, (asn) => {
      const current = this.asPolicies.current(asn);
      return current?.fault === undefined ? current?.certificate : undefined;
    });
    this.#unpublished.clear();
    blocks.publish();
    graph.publish();
    return { blocks: blocks.changed, ases: graph.changed };
  }

  /**
   * Returns the new policies that no known key has signed. They affect no other, so a stream of
   * forgeries does not make us judge all that their victim has, again and again.
   */
  *#sortArrivals(): Steps<PolicyEntry[]> {
    const unsigned: PolicyEntry[] = [];
    for (const entry of this.#arrivals) {
      const { signer } = entry.certificate;
      if (this.keyring.signersOf(entry.signature, signer).length > 0) this.#touch(entry);
      else unsigned.push(entry);
      yield;
    }
    this.#arrivals = [];
    return unsigned;
  }

  #touch(entry: Entry): void {
    if (isPolicy(entry)) this.#stale.add(entry.certificate.signer);
    if (entry instanceof CrlEntry || entry instanceof AsPolicyEntry)
      this.web.listsChanged(entry.certificate.signer);
  }

  *#judgePolicies(asn: number, judged: Entry[]): Steps<void> {
    const before = this.asPolicies.current(asn)?.certificate;
    yield* this.asPolicies.judge(asn);
    const after = this.asPolicies.current(asn)?.certificate;
    for (const entry of this.asPolicies.of(asn)) judged.push(entry);
    this.#unpublished.add(asn);
    if (before?.authcertValidity !== after?.authcertValidity) {
      yield* this.#delegation.listChanged(asn, before?.authcertValidity, after?.authcertValidity);
    }
    const policies = this.#prefixPolicies.of(asn);
    for (const [entry, fault] of yield* judgePrefixPolicies(policies, this.keyring, after?.policyValidity)) {
      if ((fault === undefined) !== (entry.ownFault === undefined)) this.#delegation.reconsider(entry.grants);
      entry.ownFault = fault;
      judged.push(entry);
    }
    yield;
  }
}
