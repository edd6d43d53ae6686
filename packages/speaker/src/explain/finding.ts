// The gate decides which checks fail. What is here, and in the tables beside it, only finds the words.
import type { NextHop, PathAttributes, Prefix } from "@sobgp/bgp-wire";
import type { GateSettings, PathExamination, Reason, Sender } from "@sobgp/rib";

/** A route, held or only typed. */
export interface Subject {
  readonly prefix: Prefix;
  readonly sender: Sender;
  readonly attributes: PathAttributes;
  readonly nextHop?: NextHop;
}

export interface Case extends Subject {
  readonly settings: GateSettings;
  readonly examination: PathExamination;
}

export interface Wording {
  /** What is wrong with this very route. */
  readonly cause: string;
  /** What would make it pass this check. */
  readonly remedy: string;
}

export interface Finding extends Wording {
  readonly reason: Reason;
}

export type SobgpReason = Extract<Reason, `sobgp-${string}`>;
export type FilterReason = Extract<Reason, `filter-${string}` | "as-set">;
export type RpkiReason = Exclude<Reason, SobgpReason | FilterReason>;

export type Wordings<Codes extends Reason, Evidence = undefined> = Readonly<
  Record<Codes, (route: Case, evidence: Evidence) => Wording>
>;
