// The cables of a lab: a LAN for each route server, and a wire for every other session.
import { type Address, type Family, parseAddress } from "@sobgp/bgp-wire";
import { type Lab, type LabAs, sessionsOf } from "../lab.ts";

/** What one octet of an address can number. */
const MOST = 254;

export interface Segment {
  /** From 1. */
  readonly number: number;
  /** On a LAN, the route server is first. */
  readonly members: readonly LabAs[];
  readonly isLan: boolean;
}

export function segmentsOf({ ases, source }: Lab): Segment[] {
  const segments: Segment[] = [];
  const add = (members: LabAs[], isLan: boolean): void => {
    segments.push({ number: segments.length + 1, members, isLan });
  };
  for (const as of ases) {
    const clients = sessionsOf(as).filter(({ relation }) => relation === "client");
    if (clients.length > 0) add([as, ...clients.map(({ neighbor }) => neighbor)], true);
    for (const { neighbor, relation } of sessionsOf(as)) {
      if (relation !== "client" && relation !== "route-server" && as.index < neighbor.index)
        add([as, neighbor], false);
    }
  }
  if (ases.length > MOST) throw source.error(["ases"], `containerlab addresses run out past ${MOST} ASes`);
  if (segments.length > MOST)
    throw source.error(["links"], `containerlab addresses run out past ${MOST} links`);
  return segments;
}

/** The one that carries the session between two linked ASes. */
export function segmentBetween(segments: readonly Segment[], a: LabAs, b: LabAs): Segment {
  const found = segments.find(
    ({ members }) => [a, b].includes(members[0]) && members.includes(a) && members.includes(b),
  );
  if (found === undefined) throw new TypeError(`${a.name} and ${b.name} are not linked`);
  return found;
}

/** The digits read the same in both families. */
export function addressOn({ number }: Segment, { index }: LabAs, family: Family): Address {
  return parseAddress(
    family === 4 ? `198.19.${number}.${index + 1}` : `2001:db8:ffff:${number}::${index + 1}`,
  );
}

export const SEGMENT_LENGTH = { 4: 24, 6: 64 } as const;
