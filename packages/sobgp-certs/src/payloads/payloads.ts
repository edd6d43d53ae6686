import type { Prefix } from "@sobgp/bgp-wire";
import { NO_VRPS, type Provenance, type VrpSet } from "./vrp-set.ts";

export type AsRange = readonly [first: number, last: number];

export interface AspaPayload extends Provenance {
  readonly customer: number;
  readonly providers: readonly number[];
}

export interface BoaPayload extends Provenance {
  readonly prefixes: readonly Prefix[];
  readonly asRanges: readonly AsRange[];
}

/** All that one source has validated: a repository, a validator's export or an RTR cache. */
export interface RpkiPayloads {
  readonly vrps: VrpSet;
  readonly aspas: readonly AspaPayload[];
  readonly boas: readonly BoaPayload[];
}

export const NO_PAYLOADS: RpkiPayloads = { vrps: NO_VRPS, aspas: [], boas: [] };
