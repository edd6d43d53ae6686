// A configuration on its way from the thread that read it. With long prefix lists, reading one takes
// seconds, and even unpacking it in one piece would keep the sessions waiting.
import { deserialize, serialize } from "node:v8";
import type { Steps } from "@sobgp/sobgp-certs";
import type { Config, NeighborConfig } from "./config.ts";
import { loadConfig } from "./load.ts";
import { Secret } from "./secret.ts";

export interface PackedConfig extends Omit<Config, "neighbors"> {
  readonly neighbors: readonly Uint8Array[];
}

export function packConfig(file: string, text?: string): PackedConfig {
  const config = loadConfig(file, text);
  const neighbors = config.neighbors.map((each) =>
    serialize({ ...each, password: each.password?.reveal().toString() }),
  );
  return { ...config, neighbors };
}

export function* unpackConfig(packed: PackedConfig): Steps<Config> {
  const neighbors: NeighborConfig[] = [];
  for (const bytes of packed.neighbors) {
    const neighbor: Omit<NeighborConfig, "password"> & { password?: string } = deserialize(bytes);
    neighbors.push({
      ...neighbor,
      password: neighbor.password === undefined ? undefined : new Secret(neighbor.password),
    });
    yield;
  }
  return { ...packed, neighbors };
}
