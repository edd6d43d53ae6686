// The configuration of one AS that sobgp runs.
import { formatAddress, formatPrefix, ipv4Address } from "@sobgp/bgp-wire";
import { Layout } from "../ca/layout.ts";
import { PUBLICATION_FILE } from "../ca/outputs.ts";
import { type Lab, type LabAs, PKI_FOLDER, sessionsOf, speaksSobgp } from "./lab.ts";
import type { Settings } from "./schema.ts";
import type { Wiring } from "./wiring.ts";

export function speakerConfig(lab: Lab, as: LabAs, wiring: Wiring): Settings {
  const fileOf = ({ name }: LabAs, file: string): string => `../${PKI_FOLDER}/${name}/${file}`;
  const generated = {
    asn: as.asn,
    routerId: routerIdOf(as),
    listen: wiring.listen(as),
    neighbors: sessionsOf(as).map(({ neighbor, relation, session }) => ({
      description: neighbor.name,
      asn: neighbor.asn,
      relation,
      ...wiring.reach(as, neighbor),
      sobgp: speaksSobgp(as) && speaksSobgp(neighbor),
      ...session,
    })),
    announce: as.blocks.filter(({ announce }) => announce).map(({ prefix }) => formatPrefix(prefix)),
  };
  const sobgp = {
    trustAnchors: [fileOf(lab.registry, Layout.anchor)],
    addressAuthorities: [lab.registry.asn],
    certificates: as.publishes.map((publisher) => fileOf(publisher, PUBLICATION_FILE)),
  };
  const layers = [{ announce: as.typed.announce ?? [] }, { sobgp }, lab.source.value.config, as.typed.config];
  const config = layers.reduce<Settings>((merged, layer) => merge(merged, layer), generated);
  return speaksSobgp(as) ? config : { ...config, sobgp: undefined };
}

/** From the range kept for benchmarks (RFC 2544), which is larger than those kept for examples. */
export function routerIdOf({ index }: LabAs): string {
  return formatAddress(ipv4Address(0xc6120001 + index));
}

/** Mappings merge, and lists grow; but `listen` is one choice, and so is replaced. */
function merge(base: Settings, added: Settings): Settings {
  const merged = { ...base };
  for (const [key, value] of Object.entries(added)) {
    const old = merged[key];
    if (Array.isArray(old) && key !== "listen") merged[key] = old.concat(value ?? []);
    else merged[key] = isMapping(old) && isMapping(value) ? merge(old, value) : value;
  }
  return merged;
}

function isMapping(value: unknown): value is Settings {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
