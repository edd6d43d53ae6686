// The configuration of one AS that sobgp runs.
import { formatAddress, formatPrefix, ipv4Address } from "@sobgp/bgp-wire";
import { Layout } from "../ca/layout.ts";
import { PUBLICATION_FILE } from "../ca/outputs.ts";
import { Layout as ResourceLayout } from "../rpki/lab/state.ts";
import {
  hasResourcePki,
  type Lab,
  type LabAs,
  PKI_FOLDER,
  RTR_PORT,
  repositoryOf,
  resourceCaOf,
  sessionsOf,
  speaksSobgp,
} from "./lab.ts";
import type { SessionPasswords } from "./passwords.ts";
import type { Settings } from "./schema.ts";
import type { Wiring } from "./wiring.ts";

export function speakerConfig(lab: Lab, as: LabAs, wiring: Wiring, passwords: SessionPasswords): Settings {
  const generated = {
    asn: as.asn,
    routerId: routerIdOf(as),
    listen: wiring.listen(as),
    neighbors: sessionsOf(as).flatMap((link) =>
      wiring.reach(as, link.neighbor).map((reach) => ({
        description: link.neighbor.name,
        asn: link.neighbor.asn,
        relation: link.relation,
        sobgp: speaksSobgp(as) && speaksSobgp(link.neighbor),
        password: passwords.of(as, link),
        ...reach,
        ...link.session,
      })),
    ),
    announce: as.blocks.filter(({ announce }) => announce).map(({ prefix }) => formatPrefix(prefix)),
  };
  const rtrServer = lab.ases.some(({ typed }) => typed.rtr === as.name) ? `0.0.0.0:${RTR_PORT}` : undefined;
  const sobgp = {
    trustAnchors: [`../${anchorOf(lab)}`],
    addressAuthorities: [lab.registry.asn],
    certificates: as.publishes.map(({ name }) => `../${PKI_FOLDER}/${name}/${PUBLICATION_FILE}`),
    rtrServer,
  };
  const rpki = { trustAnchors: [`../${talOf(lab)}`], repository: `../${repositoryOf(lab)}`, rtrServer };
  const layers = [
    { announce: as.typed.announce ?? [], sobgp, rpki: hasResourcePki(lab) ? rpki : undefined },
    lab.source.value.config,
    as.typed.config,
  ];
  const config = layers.reduce<Settings>((merged, layer) => merge(merged, layer), generated);
  return speaksSobgp(as) ? config : { ...config, sobgp: undefined };
}

/** The files and folders of the PKI that its configuration names, from the top of the lab's folder. */
export function pkiPathsOf(lab: Lab, as: LabAs): string[] {
  const publications = as.publishes.map(({ name }) => `${PKI_FOLDER}/${name}/${Layout.publish}`);
  return [
    ...(speaksSobgp(as) ? [anchorOf(lab), ...publications] : []),
    ...(hasResourcePki(lab) ? [talOf(lab), repositoryOf(lab)] : []),
  ];
}

function anchorOf({ registry }: Lab): string {
  return `${PKI_FOLDER}/${registry.name}/${Layout.anchor}`;
}

function talOf({ registry }: Lab): string {
  return `${resourceCaOf(registry)}/${ResourceLayout.tal}`;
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
