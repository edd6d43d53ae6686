import { fitsInUpdate, MAX_MESSAGE_LENGTH, sameNextHop } from "@sobgp/bgp-wire";
import { ExportPolicy, type ExportProfile } from "../policy/export-policy.ts";
import { type BlackholeSettings, Rewriter } from "../policy/rewriter.ts";
import type { Route } from "../table/route.ts";

/** What one neighbor must be told about a prefix. */
export interface Delta {
  readonly announced: readonly Route[];
  /** Path identifiers; 0 without ADD-PATH. */
  readonly withdrawn: readonly number[];
  /** How many more routes it holds afterwards. */
  readonly growth: number;
}

/** Past this, a tag or a community of ours could overflow the length field of its attribute. */
const LARGEST_REWRITABLE = 65_400;

const NONE: readonly never[] = [];
export const NO_DELTA: Delta = { announced: NONE, withdrawn: NONE, growth: 0 };
const WITHDRAWAL: Delta = { announced: NONE, withdrawn: [0], growth: -1 };

/** The export rules for one profile, and the differences that follow from them. */
export class Exporter {
  readonly profile: ExportProfile;
  readonly policy: ExportPolicy;
  readonly rewriter: Rewriter;
  /** Without the settings that a session can outlive, which must not change the choice of routes. */
  readonly #plainRewriter: Rewriter;

  constructor(localAsn: number, profile: ExportProfile, blackhole: BlackholeSettings) {
    const style = { blackhole, gracefulShutdown: profile.gracefulShutdown ?? false };
    this.profile = profile;
    this.policy = new ExportPolicy(localAsn, profile, (route, asn) => this.#fits(route, asn));
    this.rewriter = new Rewriter(localAsn, this.policy, style);
    this.#plainRewriter = new Rewriter(localAsn, this.policy, { blackhole: {}, gracefulShutdown: false });
  }

  pathId(route: Route): number {
    return this.profile.addPath ? route.outgoingPathId : 0;
  }

  /** From one choice of routes to another. What would look the same on the wire is not sent again. */
  delta(before: readonly Route[], after: readonly Route[], asn: number): Delta {
    if (before.length === 0)
      return after.length === 0 ? NO_DELTA : { announced: after, withdrawn: NONE, growth: after.length };
    if (!this.profile.addPath) {
      if (after.length === 0) return WITHDRAWAL;
      return this.#looksTheSame(before[0], after[0], asn)
        ? NO_DELTA
        : { announced: after, withdrawn: NONE, growth: 0 };
    }
    const held = new Map(before.map((route) => [route.outgoingPathId, route]));
    const announced = after.filter((route) => {
      const old = held.get(route.outgoingPathId);
      held.delete(route.outgoingPathId);
      return old === undefined || !this.#looksTheSame(old, route, asn);
    });
    if (announced.length + held.size === 0) return NO_DELTA;
    return { announced, withdrawn: [...held.keys()], growth: after.length - before.length };
  }

  /** RFC 8654 §4. The encoder catches the few that fit only with a shorter prefix. */
  #fits(route: Route, asn: number): boolean {
    // No rewriting doubles a route, so most need no closer look.
    const length = route.sets.byteLength(route.set);
    if (length < MAX_MESSAGE_LENGTH / 4) return true;
    if (length > LARGEST_REWRITABLE) return false;
    const { attributes, nextHop } = this.#plainRewriter.rewrite(route, asn);
    return fitsInUpdate(this.profile, attributes, nextHop);
  }

  #looksTheSame(a: Route, b: Route, asn: number): boolean {
    if (a.set === b.set && a.verdict === b.verdict) return true;
    if (a.sets.pathSignature(a.set) !== b.sets.pathSignature(b.set)) return false;
    const first = this.rewriter.rewrite(a, asn);
    const second = this.rewriter.rewrite(b, asn);
    return first.attributes.equals(second.attributes) && sameNextHop(first.nextHop, second.nextHop);
  }
}
