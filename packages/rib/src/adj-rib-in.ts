import { FAMILIES, type Family, type NextHop, type PathAttributes, type PrefixRun } from "@sobgp/bgp-wire";
import type { Engine } from "./engine.ts";
import type { Sender } from "./gate/settings.ts";
import type { Verdict } from "./gate/verdict.ts";
import { withoutTags } from "./policy/tags.ts";
import { withoutRoutes, withRoute } from "./table/list-changes.ts";
import { EMPTY } from "./table/route-lists.ts";
import type { ListChange } from "./table/route-table.ts";
import { NeighborState, type Source } from "./table/source.ts";

/** The routes of one neighbor, the rejected ones included (RFC 4271 §3.2). It outlives its sessions. */
export class AdjRibIn {
  readonly #state: NeighborState;
  readonly #engine: Engine;
  #source: Source;

  constructor(engine: Engine, id: number, sender: Sender) {
    this.#engine = engine;
    this.#state = new NeighborState(id, sender);
    this.#source = { neighbor: this.#state, routerId: 0 };
  }

  /** The `neighborId` of its routes. */
  get id(): number {
    return this.#state.id;
  }

  get sender(): Sender {
    return this.#state.sender;
  }

  /** For new lists and rules, under the same AS, relation and address. `Rib.configure` then judges its routes again. */
  set sender(sender: Sender) {
    this.#state.sender = sender;
  }

  /** The BGP identifier of the current session, which breaks ties. */
  set routerId(routerId: number) {
    if (routerId >>> 0 === this.#source.routerId) return;
    this.#source = { neighbor: this.#state, routerId: routerId >>> 0 };
  }

  get attributeBytes(): number {
    return this.#state.attributeBytes;
  }

  routeCount(family: Family): number {
    return this.#state.in(family).kept;
  }

  /** How many of its routes have each verdict. */
  verdicts(family: Family): Map<Verdict, number> {
    return this.#state.in(family).verdicts();
  }

  /** Returns false if a route was left out because its prefix has too many from this neighbor. */
  announce(prefixes: PrefixRun, nextHop: NextHop, received: PathAttributes): boolean {
    const { gate, lists, maxPathsPerPrefix } = this.#engine;
    const table = this.#engine.table(prefixes.family);
    const attributes = this.#imported(received);
    const examination = gate.examine(this.sender, attributes, nextHop);
    const set = lists.sets.intern(this.#source, nextHop, attributes);
    const { epoch } = this.#state.in(prefixes.family);
    // Both start from one list and one path identifier. Valid and unknown origins often alternate.
    let change: ListChange | undefined;
    let forOtherVerdict: ListChange | undefined;
    let complete = true;
    prefixes.forEach((prefix, pathId) => {
      const verdict = examination.verdict(prefix);
      const row = table.intern(prefix);
      const before = table.current(row);
      if (change?.before !== before || change.added[0].pathId !== pathId)
        change = forOtherVerdict = undefined;
      else if (change.added[0].verdict !== verdict) [change, forOtherVerdict] = [forOtherVerdict, change];
      if (change?.added[0].verdict !== verdict)
        change = withRoute(lists, before, { set, verdict, pathId, epoch }, maxPathsPerPrefix);
      if (change) table.apply(row, change);
      else complete = false;
    });
    lists.sets.release(set);
    this.#engine.wake();
    return complete;
  }

  withdraw(prefixes: PrefixRun): void {
    const table = this.#engine.table(prefixes.family);
    let change: ListChange | undefined;
    let lastPathId = 0;
    prefixes.forEach((prefix, pathId) => {
      const row = table.find(prefix);
      const before = table.current(row);
      if (before === EMPTY) return;
      if (change?.before !== before || lastPathId !== pathId) {
        change = withoutRoutes(
          table.lists,
          before,
          (route) => route.source.neighbor === this.#state && route.pathId === pathId,
        );
        lastPathId = pathId;
      }
      table.apply(row, change);
    });
    this.#engine.wake();
  }

  /** Its routes stay in use, but go at `dropStale` unless announced again (RFC 4724 §4.2, RFC 7313 §4). */
  markStale(family: Family): void {
    this.#state.in(family).markStale();
  }

  dropStale(family: Family): void {
    if (this.#state.in(family).dropStale()) this.#engine.requestSweep(family);
  }

  clear(): void {
    for (const family of FAMILIES) {
      this.markStale(family);
      this.dropStale(family);
    }
  }

  #imported(received: PathAttributes): PathAttributes {
    const { relation, asn } = this.sender;
    const attributes = withoutTags(this.#engine.gate.settings.asn, received);
    // RFC 9234 §5, ingress rule 3.
    const needsOtc = relation === "provider" || relation === "peer" || relation === "route-server";
    return needsOtc && attributes.onlyToCustomer === undefined
      ? attributes.with({ onlyToCustomer: asn })
      : attributes;
  }
}
