import type { OriginValidity } from "@sobgp/sobgp-certs";
import type { AspaValidity } from "./aspa.ts";
import { type Reason, reasonsIn } from "./reasons.ts";

export type SobgpValidity = "valid" | "unverified" | "invalid";

/** How a route is to be treated, going by its communities and the settings when it was judged. */
export const Handling = {
  /** RFC 7999. */
  Blackhole: 1,
  /** RFC 8326. */
  Draining: 2,
  /** RFC 1997. */
  NoExport: 4,
  NoAdvertise: 8,
  /** It carries control communities for us. */
  Steered: 16,
  /** Its validation states go out as communities. */
  Tagged: 32,
  /** Its security preference counts in the decision. */
  Ranked: 64,
  /** Its MED is neither compared nor sent. */
  WithoutMed: 128,
} as const;

/** Equal verdicts are one object, so a route needs only the `id`. */
export interface Verdict {
  readonly id: number;
  readonly accepted: boolean;
  /** Every check that failed. An accepted route has some only where a check is set to mark. */
  readonly reasons: readonly Reason[];
  /** Each state is undefined where that validation is not configured. */
  readonly sobgp: SobgpValidity | undefined;
  readonly rpki: OriginValidity | undefined;
  readonly aspa: AspaValidity | undefined;
  /** The security preference (draft-ng §7). */
  readonly preference: number;
  /** Bits of `Handling`. */
  readonly handling: number;
}

/** The security preferences. A valid route gains or loses a step for its second hop, and again for its path. */
export const Preference = { Invalid: 0, Unverified: 80, Valid: 120, Step: 10 } as const;

/** Stands for the preference where soBGP is not configured. */
export const NO_SOBGP = 0xff;

const byId: Verdict[] = [];
const byKey = new Map<number, Map<number, Verdict>>();
const recent = { reasons: -1, states: -1, id: 0 };

export function verdictById(id: number): Verdict {
  return byId[id];
}

export function verdictOf(
  accepted: boolean,
  reasons: number,
  preference: number,
  rpki: OriginValidity | undefined,
  aspa: AspaValidity | undefined,
  handling: number,
): Verdict {
  const states =
    (handling << 13) |
    (preference << 5) |
    (stateCode(rpki) << 3) |
    (stateCode(aspa) << 1) |
    (accepted ? 1 : 0);
  if (recent.reasons === reasons && recent.states === states) return byId[recent.id];
  const sameReasons = byKey.get(reasons) ?? new Map<number, Verdict>();
  let verdict = sameReasons.get(states);
  if (verdict === undefined) {
    verdict = {
      id: byId.length,
      accepted,
      reasons: reasonsIn(reasons),
      sobgp: sobgpValidity(preference),
      rpki,
      aspa,
      preference: preference === NO_SOBGP ? Preference.Unverified : preference,
      handling,
    };
    byId.push(verdict);
    byKey.set(reasons, sameReasons.set(states, verdict));
  }
  recent.reasons = reasons;
  recent.states = states;
  recent.id = verdict.id;
  return verdict;
}

function stateCode(state: OriginValidity | AspaValidity | undefined): number {
  if (state === undefined) return 0;
  if (state === "valid") return 1;
  return state === "invalid" ? 2 : 3;
}

function sobgpValidity(preference: number): SobgpValidity | undefined {
  if (preference === NO_SOBGP) return undefined;
  if (preference === Preference.Invalid) return "invalid";
  return preference === Preference.Unverified ? "unverified" : "valid";
}
