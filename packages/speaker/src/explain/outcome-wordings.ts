// Why one route beat another, and why a neighbor is not sent one.
import type { DecisionStep, Withheld } from "@sobgp/rib";

/** Each ends "The best route ...". */
export const WINS_BY: Readonly<Record<DecisionStep, string>> = {
  accepted: "is accepted",
  local: "is our own",
  "security-preference": "has the higher security preference",
  "local-pref": "has the higher LOCAL_PREF",
  "path-length": "has the shorter AS path",
  origin: "has the lower ORIGIN",
  med: "remains after this one lost on MED to another from the same AS",
  external: "came over eBGP",
  "router-id": "ties on all else, and has the lower router ID",
  "cluster-list": "has the shorter CLUSTER_LIST",
  address: "ties on all else, and came from the lower address",
  "path-id": "ties on all else, and has the lower path identifier",
};

export const WITHHELD_BECAUSE: Readonly<Record<Withheld, string>> = {
  rejected: "it is refused",
  "no-advertise": "it carries NO_ADVERTISE",
  "no-export": "it carries NO_EXPORT",
  relation: "routes from that kind of neighbor do not go to this kind",
  "only-to-customer": "it is marked Only to Customer",
  "no-next-hop": "the session can carry no next hop for it; see nextHop4, nextHop6 and extendedNextHop",
  "own-route": "it came from that AS",
  "as-in-path": "that AS is already in its path",
  "too-big": "its attributes fit in no message of that session; see extendedMessages",
  "control-community": "a control community withholds it from that AS",
};
