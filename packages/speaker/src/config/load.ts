import { resolve } from "node:path";
import { formatPrefix } from "@sobgp/bgp-wire";
import * as z from "zod";
import { YamlFile } from "../input/yaml/yaml-file.ts";
import type { Config, NeighborConfig, RpkiConfig, SobgpConfig } from "./config.ts";
import { formatHostPort, formatScopedAddress } from "./endpoint.ts";
import { InheritedSettings } from "./inherited-settings.ts";
import { resolveNeighbor } from "./resolve-neighbor.ts";
import { configSchema, type TypedConfig } from "./schema.ts";
import { resolveFilters } from "./sections/filters.ts";
import { resolveBlackhole } from "./sections/routes.ts";

type Source = YamlFile<TypedConfig>;

/**
 * Reads the file (or `text`, as if it were that file) with its password and bgpq4 files. Certificates
 * and RPKI data are left to their own loaders. Throws an InputError.
 */
export function loadConfig(file: string, text?: string): Config {
  const source = new YamlFile(file, configSchema, text);
  const { groups, ...typed } = source.value;
  // A group that nobody uses yet must be sound too.
  for (const [name, group] of Object.entries(groups)) new InheritedSettings(source, ["groups", name], group);
  refuseRepeats(
    source,
    "listen",
    typed.listen.map((each) => formatHostPort({ host: formatScopedAddress(each), port: each.port })),
  );
  refuseRepeats(
    source,
    "announce",
    typed.announce.map((route) => formatPrefix(route.prefix)),
  );
  for (const [index, { prefix, nextHop }] of typed.announce.entries()) {
    if (prefix.family === 6 && nextHop?.family === 4) {
      throw source.error(["announce", index, "nextHop"], "an IPv6 prefix needs an IPv6 next hop");
    }
  }
  return {
    ...typed,
    file: resolve(file),
    stateDir: source.resolve(typed.stateDir),
    neighbors: resolveNeighbors(source),
    filters: resolveFilters(typed.filters),
    blackhole: resolveBlackhole(typed.blackhole ?? typed.filters.preset === "ixp"),
    sobgp: typed.sobgp && resolveSobgp(source, typed.sobgp),
    rpki: typed.rpki && resolveRpki(source, typed.rpki),
  };
}

/** Neighbors may share an address, as on loopback, if we connect to each at a port of its own. */
function resolveNeighbors(source: Source): NeighborConfig[] {
  const resolved = source.value.neighbors.map((_typed, index) => resolveNeighbor(source, index));
  const counts = new Map<string, number>();
  for (const { name } of resolved) counts.set(name, (counts.get(name) ?? 0) + 1);
  const neighbors = resolved.map((each) =>
    counts.get(each.name) === 1
      ? each
      : { ...each, name: formatHostPort({ host: each.name, port: each.port }) },
  );
  refuseRepeats(
    source,
    "neighbors",
    neighbors.map((each) => each.name),
  );
  const ambiguous = resolved.findIndex((each) => each.passive && counts.get(each.name) !== 1);
  if (ambiguous >= 0) {
    throw source.error(
      ["neighbors", ambiguous],
      "a passive neighbor is known by its address, so no other may share that",
    );
  }
  return neighbors;
}

function resolveSobgp(source: Source, sobgp: SobgpConfig): SobgpConfig {
  return {
    ...sobgp,
    trustAnchors: sobgp.trustAnchors.map(source.resolve, source),
    certificates: sobgp.certificates.map(source.resolve, source),
  };
}

function resolveRpki(source: Source, rpki: RpkiConfig): RpkiConfig {
  for (const key of ["trustAnchors", "rsyncHosts"] as const) {
    if (rpki[key].length > 0 && !rpki.repository)
      throw source.error(["rpki", key], 'needs a "repository" folder');
  }
  if (rpki.repository && rpki.trustAnchors.length === 0) {
    throw source.error(["rpki", "repository"], 'cannot be validated without "trustAnchors"');
  }
  return {
    ...rpki,
    trustAnchors: rpki.trustAnchors.map(source.resolve, source),
    repository: rpki.repository && source.resolve(rpki.repository),
    vrpFiles: rpki.vrpFiles.map(source.resolve, source),
  };
}

function refuseRepeats(source: Source, key: keyof TypedConfig, names: readonly string[]): void {
  const seen = new Map<string, number>();
  for (const [index, name] of names.entries()) {
    const earlier = seen.get(name);
    if (earlier !== undefined) {
      throw source.error([key, index], `${name} is already on line ${source.lineOf([key, earlier])}`);
    }
    seen.set(name, index);
  }
}

/** Reads that one key, so that the running speaker can be reached while the rest of its file is wrong. */
export function loadStateDir(file: string): string {
  const source = new YamlFile(file, z.object({ stateDir: configSchema.shape.stateDir }));
  return source.resolve(source.value.stateDir);
}
