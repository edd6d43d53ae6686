// The containerlab topology file. It needs nothing prepared on the host, not even a bridge.
import { basename, dirname, resolve } from "node:path";
import { type Family, formatAddress } from "@sobgp/bgp-wire";
import { stringify } from "yaml";
import type { Lab, LabAs } from "../lab.ts";
import { STOCK_ROUTERS } from "../routers/stock.ts";
import type { Settings } from "../schema.ts";
import { pkiPathsOf } from "../speaker-config.ts";
import { addressOn, SEGMENT_LENGTH, type Segment } from "./segments.ts";

export const TOPOLOGY_FILE = "lab.clab.yml";

interface Network {
  readonly segments: readonly Segment[];
  readonly families: readonly Family[];
  /** For each node, what to run once it has its addresses. */
  readonly commands: ReadonlyMap<string, readonly string[]>;
}

export function topologyText(lab: Lab, { segments, families, commands }: Network): string {
  const segmentsAt = (as: LabAs): Segment[] => segments.filter(({ members }) => members.includes(as));
  // eth0 is containerlab's own, for management.
  const portOf = (as: LabAs, segment: Segment): string => `eth${segmentsAt(as).indexOf(segment) + 1}`;
  const nodes: Record<string, Settings> = {};
  const links: string[][] = [];
  for (const segment of segments) {
    const ends = segment.members.map((as) => `${as.name}:${portOf(as, segment)}`);
    if (segment.isLan) {
      // No AS can have this name.
      const name = `${segment.members[0].name}_lan`;
      const ports = ends.map((_, index) => `eth${index + 1}`);
      nodes[name] = switchNode(lab, ports);
      links.push(...ends.map((end, index) => [end, `${name}:${ports[index]}`]));
    } else links.push(ends);
  }
  for (const as of lab.ases) {
    if (as.router === "none") continue;
    const addressing = segmentsAt(as).flatMap((segment) =>
      families.map((family) => {
        const address = `${formatAddress(addressOn(segment, as, family))}/${SEGMENT_LENGTH[family]}`;
        return `ip address add ${address} dev ${portOf(as, segment)}`;
      }),
    );
    const exec = [...addressing, ...(commands.get(as.name) ?? [])];
    nodes[as.name] = { ...routerNode(lab, as, as.router), exec: unlessEmpty(exec) };
  }
  const topology = { nodes, links: unlessEmpty(links.map((endpoints) => ({ endpoints }))) };
  return stringify({ name: nameOf(lab), topology }, { lineWidth: 0, aliasDuplicateObjects: false });
}

function routerNode(lab: Lab, as: LabAs, kind: Exclude<LabAs["router"], "none">): Settings {
  const image = lab.source.value.images[kind];
  if (kind !== "sobgp") {
    const { entrypoint, folder } = STOCK_ROUTERS[kind];
    // With no management network, no attempt to connect can stray out of the lab.
    return { kind: "linux", image, "network-mode": "none", entrypoint, binds: [`${as.name}:${folder}`] };
  }
  // Its configuration names ../pki. It is given only what it loads from there, and so no private key.
  const published = pkiPathsOf(lab, as).map((path) => `${path}:/etc/${path}:ro`);
  return { kind: "linux", image, user: "root", cmd: "run", binds: [`${as.name}:/etc/sobgp`, ...published] };
}

function switchNode(lab: Lab, ports: readonly string[]): Settings {
  return {
    kind: "linux",
    image: lab.source.value.images.sobgp,
    user: "root",
    entrypoint: "sleep infinity",
    healthcheck: { test: ["CMD", "ip", "link", "show", "lan"] },
    exec: [
      "ip link add name lan up type bridge mcast_snooping 0",
      ...ports.map((port) => `ip link set dev ${port} master lan`),
    ],
  };
}

/** That of the description's folder, as far as containerlab allows. */
function nameOf({ source }: Lab): string {
  const words = basename(dirname(resolve(source.file))).match(/[a-z0-9]+/gi);
  return words?.join("-") ?? "lab";
}

/** containerlab's schema refuses an empty list. */
function unlessEmpty<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}
