// What each member should hold for each prefix, what it does hold, and how many of those differ.
import { asPathLength, type Prefix } from "@sobgp/bgp-wire";
import type { Offer, Workload } from "../workload/workload.ts";

export interface Rules {
  readonly addPath?: boolean;
  /** For a server that sends nothing where the best route is a member's own or is withheld from it. */
  readonly hidesPaths?: boolean;
  /** Whether validation accepts the route. */
  readonly accepts?: (offer: Offer, prefix: Prefix) => boolean;
}

interface Candidate {
  readonly offer: Offer;
  readonly mark: number;
  readonly rank: number;
}

const ANYTHING = -1;

/** Each announcement carries a mark. A member's value for a prefix is the sum of the marks that it holds. */
export class Scoreboard {
  wrong = 0;
  readonly #workload: Workload;
  readonly #rules: Rules;
  readonly #candidates: Candidate[][];
  readonly #touched = new Set<number>();
  readonly #members = new Map<number, { wanted: Int32Array; held: Int32Array }>();

  constructor(workload: Workload, rules: Rules) {
    this.#workload = workload;
    this.#rules = rules;
    this.#candidates = workload.prefixes.map(() => []);
  }

  join(member: number): void {
    const size = this.#candidates.length;
    const table = { wanted: new Int32Array(size), held: new Int32Array(size) };
    this.#members.set(member, table);
    for (let prefix = 0; prefix < size; prefix++) this.#want(table, prefix, this.#choice(member, prefix));
  }

  leave(member: number): void {
    this.#members.delete(member);
    for (const offer of this.#workload.offers) if (offer.member === member) this.withdraw(offer);
  }

  announce(offer: Offer, mark: number): void {
    this.withdraw(offer);
    const { attributes, member } = offer;
    // Path length, then ORIGIN, then the BGP identifier, which rises with the member's number.
    const candidate = {
      offer,
      mark,
      rank: (asPathLength(attributes.asPath) * 4 + attributes.origin) * 4096 + member,
    };
    for (const prefix of offer.prefixes) {
      if (this.#rules.accepts?.(offer, this.#workload.prefixes[prefix]) === false) continue;
      this.#candidates[prefix].push(candidate);
      this.#candidates[prefix].sort((a, b) => a.rank - b.rank);
    }
  }

  withdraw({ member, prefixes }: Offer): void {
    for (const prefix of prefixes) {
      this.#candidates[prefix] = this.#candidates[prefix].filter(({ offer }) => offer.member !== member);
      this.#touched.add(prefix);
    }
  }

  /** Works out what the announcements and withdrawals mean for each member, before the clock starts. */
  update(): void {
    const touched = [...this.#touched].sort((a, b) => a - b);
    this.#touched.clear();
    for (const [member, table] of this.#members) {
      for (const prefix of touched) this.#want(table, prefix, this.#choice(member, prefix));
    }
  }

  /** How a member reports its new value for a prefix. */
  recorder(member: number): (prefix: number, value: number, isIncrement: boolean) => void {
    const { wanted, held } = this.#members.get(member) ?? { wanted: [], held: [] as number[] };
    return (prefix, value, isIncrement) => {
      const before = held[prefix];
      held[prefix] = isIncrement ? before + value : value;
      if (wanted[prefix] !== ANYTHING)
        this.wrong += Number(before === wanted[prefix]) - Number(held[prefix] === wanted[prefix]);
    };
  }

  #want({ wanted, held }: { wanted: Int32Array; held: Int32Array }, prefix: number, value: number): void {
    const isWrong = (want: number): number => Number(want !== ANYTHING && want !== held[prefix]);
    this.wrong += isWrong(value) - isWrong(wanted[prefix]);
    wanted[prefix] = value;
  }

  #choice(member: number, prefix: number): number {
    let sum = 0;
    for (const { offer, mark } of this.#candidates[prefix]) {
      const mayHave = offer.member !== member && offer.withheldFrom !== member;
      if (mayHave && !this.#rules.addPath) return mark;
      if (mayHave) sum += mark;
      else if (this.#rules.hidesPaths && (!this.#rules.addPath || offer.member === member)) return ANYTHING;
    }
    return sum;
  }
}
