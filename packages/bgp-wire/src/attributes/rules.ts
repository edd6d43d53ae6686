// One row for each attribute that we recognize: its flags, its lengths, and what a fault in it means.
import { AttributeType, OPTIONAL, OPTIONAL_TRANSITIVE, WELL_KNOWN } from "./attribute.ts";

/** RFC 7606 §2. */
export type Remedy = "discard" | "withdraw" | "reset";

export interface AttributeRule {
  readonly name: string;
  /** The Optional and Transitive bits. */
  readonly flags: number;
  readonly lengthIsValid: (length: number, fourOctetAs: boolean) => boolean;
  readonly ifMalformed: Remedy;
  /** Discarded when it comes from another AS (RFC 7606 §7.5, §7.9, §7.10). */
  readonly internalOnly: boolean;
}

type LengthRule = AttributeRule["lengthIsValid"];

const anyLength: LengthRule = () => true;
const exactly =
  (octets: number): LengthRule =>
  (length) =>
    length === octets;
const atLeast =
  (octets: number): LengthRule =>
  (length) =>
    length >= octets;
const listOf =
  (octets: number): LengthRule =>
  (length) =>
    length > 0 && length % octets === 0;
const asAndAddress: LengthRule = (length, fourOctetAs) => length === (fourOctetAs ? 8 : 6);

const T = AttributeType;
// biome-ignore format: a table reads best in columns
const ROWS: readonly [number, string, number, LengthRule, Remedy, "internal"?][] = [
  [T.Origin,                  "ORIGIN",                    WELL_KNOWN,          exactly(1),   "withdraw"],
  [T.AsPath,                  "AS_PATH",                   WELL_KNOWN,          anyLength,    "withdraw"],
  [T.NextHop,                 "NEXT_HOP",                  WELL_KNOWN,          exactly(4),   "withdraw"],
  [T.Med,                     "MULTI_EXIT_DISC",           OPTIONAL,            exactly(4),   "withdraw"],
  [T.LocalPref,               "LOCAL_PREF",                WELL_KNOWN,          exactly(4),   "withdraw", "internal"],
  [T.AtomicAggregate,         "ATOMIC_AGGREGATE",          WELL_KNOWN,          exactly(0),   "discard"],
  [T.Aggregator,              "AGGREGATOR",                OPTIONAL_TRANSITIVE, asAndAddress, "discard"],
  [T.Communities,             "COMMUNITIES",               OPTIONAL_TRANSITIVE, listOf(4),    "withdraw"],
  [T.OriginatorId,            "ORIGINATOR_ID",             OPTIONAL,            exactly(4),   "withdraw", "internal"],
  [T.ClusterList,             "CLUSTER_LIST",              OPTIONAL,            listOf(4),    "withdraw", "internal"],
  [T.MpReach,                 "MP_REACH_NLRI",             OPTIONAL,            atLeast(5),   "reset"],
  [T.MpUnreach,               "MP_UNREACH_NLRI",           OPTIONAL,            atLeast(3),   "reset"],
  [T.ExtendedCommunities,     "EXTENDED_COMMUNITIES",      OPTIONAL_TRANSITIVE, listOf(8),    "withdraw"],
  [T.As4Path,                 "AS4_PATH",                  OPTIONAL_TRANSITIVE, atLeast(6),   "discard"],
  [T.As4Aggregator,           "AS4_AGGREGATOR",            OPTIONAL_TRANSITIVE, exactly(8),   "discard"],
  [T.Ipv6ExtendedCommunities, "IPV6_EXTENDED_COMMUNITIES", OPTIONAL_TRANSITIVE, listOf(20),   "withdraw"],
  [T.LargeCommunities,        "LARGE_COMMUNITY",           OPTIONAL_TRANSITIVE, listOf(12),   "withdraw"],
  [T.OnlyToCustomer,          "OTC",                       OPTIONAL_TRANSITIVE, exactly(4),   "withdraw"],
];

/** By type code; undefined for an attribute that we do not recognize. */
export const RULES: readonly (AttributeRule | undefined)[] = Array.from({ length: 256 }, (_, type) => {
  const row = ROWS.find(([code]) => code === type);
  if (row === undefined) return undefined;
  const [, name, flags, lengthIsValid, ifMalformed, scope] = row;
  return { name, flags, lengthIsValid, ifMalformed, internalOnly: scope === "internal" };
});

/**
 * Attributes of VPNs, tunnels and single domains. They have no use on unicast routes between ASes,
 * and routers that do parse them can reset a session over a malformed one, so we pass none on.
 */
export const NEVER_RELAYED: ReadonlyMap<number, string> = new Map([
  [22, "PMSI_TUNNEL"],
  [23, "TUNNEL_ENCAPSULATION"],
  [26, "AIGP"],
  [27, "PE_DISTINGUISHER_LABELS"],
  [28, "ENTROPY_LABEL_CAPABILITY"],
  [29, "BGP_LS"],
  [33, "BGPSEC_PATH"],
  [40, "PREFIX_SID"],
  [128, "ATTR_SET"],
]);

export function attributeName(type: number): string {
  return RULES[type]?.name ?? NEVER_RELAYED.get(type) ?? `attribute ${type}`;
}
