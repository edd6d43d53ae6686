import { ipv4Address, MrtTableWriter } from "@sobgp/bgp-wire";
import { paced } from "../limits/paced.ts";
import type { Speaker } from "../speaker.ts";

const PIECE_ROUTES = 500;

export interface DumpPiece {
  readonly bytes: Uint8Array;
  readonly routes: number;
}

/** The routes as they were received, in MRT's TABLE_DUMP_V2. The last peer stands for our own routes. */
export function dumpTable(
  speaker: Speaker,
  withRejected: boolean,
  signal?: AbortSignal,
): AsyncGenerator<DumpPiece> {
  return paced(pieces(speaker, withRejected), signal);
}

function* pieces({ config, neighbors, rib }: Speaker, withRejected: boolean): Generator<DumpPiece> {
  const peers = neighbors.map((neighbor) => ({
    ...neighbor.config,
    routerId: neighbor.peer.session?.negotiated.routerId ?? 0,
  }));
  const self = { address: ipv4Address(0), asn: config.asn, routerId: config.routerId };
  const indexes = new Map(neighbors.map(({ adjRibIn }, index) => [adjRibIn.id, index]));
  const writer = new MrtTableWriter(config.routerId, [...peers, self], Date.now());
  const query = withRejected ? {} : { verdict: ({ accepted }: { accepted: boolean }) => accepted };
  let routes = 0;
  for (const matches of rib.search(query)) {
    for (const { prefix } of matches) {
      const entries = rib.routes(prefix, query).flatMap((route) => {
        // A neighbor that a reload adds meanwhile is not in the index, which is already written.
        const peerIndex = route.sender.relation === "local" ? peers.length : indexes.get(route.neighborId);
        return peerIndex === undefined ? [] : { ...route, peerIndex };
      });
      writer.add(prefix, entries);
      routes += entries.length;
      if (routes < PIECE_ROUTES) continue;
      yield { bytes: writer.take(), routes };
      routes = 0;
    }
    yield { bytes: writer.take(), routes };
    routes = 0;
  }
  yield { bytes: writer.take(), routes };
}
