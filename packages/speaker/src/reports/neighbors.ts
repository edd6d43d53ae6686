import { printDescription } from "../inspect/description.ts";
import { formatTime } from "../inspect/summary.ts";
import type { NeighborView } from "../status/neighbors.ts";
import { type Toned, toned } from "../terminal/color.ts";
import { print } from "../terminal/output.ts";
import { printTable } from "../terminal/table.ts";

const UNITS = [
  ["d", 86_400],
  ["h", 3600],
  ["m", 60],
  ["s", 1],
] as const;

/** The two largest units: `3d4h`, `12m5s`. */
export function formatAge(since: number): string {
  const seconds = Math.max(0, Math.floor((Date.now() - since) / 1000));
  const first = UNITS.findIndex(([, size]) => seconds >= size);
  if (first < 0 || first === UNITS.length - 1) return `${seconds}s`;
  const [[large, largeSize], [small, smallSize]] = UNITS.slice(first);
  return `${Math.floor(seconds / largeSize)}${large}${Math.floor((seconds % largeSize) / smallSize)}${small}`;
}

export function printNeighbors(neighbors: readonly NeighborView[]): void {
  printTable(
    ["NEIGHBOR", "AS", "RELATION", "STATE", "FOR", "ACCEPTED", "REJECTED", "SENT", "NOTE"],
    neighbors.map((neighbor) => {
      const { name, asn, relation, since, routes, description, session, lastError } = neighbor;
      const note = [description, !session && lastError].filter(Boolean).join(": ");
      return [
        name,
        asn,
        relation,
        stateOf(neighbor),
        formatAge(since),
        routes.accepted,
        routes.rejected,
        routes.sent,
        note,
      ];
    }),
  );
}

export function printNeighbor(neighbor: NeighborView): void {
  const {
    name,
    asn,
    description,
    relation,
    since,
    idle,
    lastError,
    establishedCount,
    session,
    ipv4,
    ipv6,
    reasons,
    certificates,
  } = neighbor;
  print(toned("strong", `${name}, AS${asn}`), ": ", stateOf(neighbor), ` for ${formatAge(since)}`);
  printDescription({
    description,
    relation,
    idleUntil: idle?.until && formatTime(idle.until),
    lastError,
    timesEstablished: establishedCount,
    ipv4: `${ipv4.accepted} accepted, ${ipv4.rejected} rejected, ${ipv4.sent} sent`,
    ipv6: `${ipv6.accepted} accepted, ${ipv6.rejected} rejected, ${ipv6.sent} sent`,
    reasons: Object.entries(reasons).map(([reason, count]) => `${count} ${reason}`),
    session: session && {
      ...session,
      gracefulRestart: session.gracefulRestart && { ...session.gracefulRestart },
    },
    certificates: certificates && { ...certificates, counts: { ...certificates.counts } },
  });
}

function stateOf({ state, idle }: NeighborView): Toned {
  if (idle) return toned("bad", `${state}(${idle.cause})`);
  return toned(state === "Established" ? "good" : "doubtful", state);
}
