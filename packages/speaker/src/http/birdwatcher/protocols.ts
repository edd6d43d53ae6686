// Neighbors as birdwatcher shows BIRD's protocols.
import type { NeighborConfig } from "../../config/config.ts";
import type { NeighborView } from "../../status/neighbors.ts";

/** Alice-LG puts this into its URLs unescaped. */
export function protocolId({ asn, name }: Pick<NeighborConfig, "asn" | "name">): string {
  return `AS${asn}_${name.replace(/\W/g, "_")}`;
}

/** BIRD's "iso long", in UTC. */
export function birdTime(time: number): string {
  return new Date(time).toISOString().slice(0, 19).replace("T", " ");
}

export function shortProtocol(neighbor: NeighborView): object {
  return {
    proto: "BGP",
    table: "master",
    state: stateOf(neighbor),
    since: birdTime(neighbor.since),
    info: neighbor.state,
  };
}

export function fullProtocol(neighbor: NeighborView): object {
  const { accepted, rejected, sent } = neighbor.routes;
  return {
    protocol: protocolId(neighbor),
    bird_protocol: "BGP",
    table: "master",
    state: stateOf(neighbor),
    state_changed: birdTime(neighbor.since),
    bgp_state: neighbor.state,
    connection: neighbor.state,
    description: neighbor.description ?? `AS${neighbor.asn}`,
    neighbor_address: neighbor.address,
    neighbor_as: neighbor.asn,
    neighbor_id: neighbor.session?.routerId,
    source_address: neighbor.session?.localAddress,
    last_error: neighbor.session ? undefined : neighbor.lastError,
    routes: { imported: accepted, filtered: rejected, exported: sent },
  };
}

function stateOf({ session, idle }: NeighborView): string {
  if (session) return "up";
  return idle?.cause === "shutdown" ? "down" : "start";
}
