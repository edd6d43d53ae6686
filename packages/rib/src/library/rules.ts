// The gate for a caller with no sessions: the speaker's defaults, and few things to say.
import type { PathAttributes, Prefix } from "@sobgp/bgp-wire";
import type { RpkiView, SobgpView } from "@sobgp/sobgp-certs";
import { Gate } from "../gate/gate.ts";
import { NO_FILTERS } from "../gate/presets.ts";
import type { Action, Filters, GateSettings, Relation } from "../gate/settings.ts";
import type { Verdict as GateVerdict } from "../gate/verdict.ts";

export interface Rules {
  /** Ours. */
  readonly asn: number;
  /** Those left out are off. */
  readonly filters?: Partial<Filters>;
  readonly sobgp?: SobgpView;
  /** What happens to a route that no Authcert covers; `accept` unless given. */
  readonly unverified?: Action;
  readonly rpki?: RpkiView;
}

export interface Neighbor {
  readonly asn: number;
  /** What it is to us; `client` unless given. */
  readonly relation?: Exclude<Relation, "local">;
}

export interface Verdict
  extends Pick<GateVerdict, "accepted" | "reasons" | "sobgp" | "rpki" | "aspa" | "preference"> {}

export type Judge = (from: Neighbor, prefix: Prefix, attributes: PathAttributes) => Verdict;

/** Judges as the speaker does, except that the next hop is not checked. */
export function createJudge(rules: Rules): Judge {
  const gate = new Gate(gateSettingsOf(rules));
  return ({ asn, relation = "client" }, prefix, attributes) =>
    copyVerdict(gate.examine({ asn, relation }, attributes).verdict(prefix));
}

export function gateSettingsOf({ asn, filters, sobgp, unverified = "accept", rpki }: Rules): GateSettings {
  return {
    asn,
    routerId: 0,
    filters: { ...NO_FILTERS, ...filters },
    asSet: "reject",
    blackhole: false,
    communities: { control: true, tags: true, wellKnown: "honor" },
    neighbors: [],
    sobgp: sobgp && { view: sobgp, unverified, invalid: "reject", preference: true },
    rpki: rpki && { view: rpki, invalid: "reject", aspaInvalid: "reject", bogons: "reject" },
  };
}

/** The gate shares one object among all equal verdicts, so callers must not get hold of it. */
export function copyVerdict({ accepted, reasons, sobgp, rpki, aspa, preference }: GateVerdict): Verdict {
  return { accepted, reasons: [...reasons], sobgp, rpki, aspa, preference };
}
