import { FAMILIES, formatAddress } from "@sobgp/bgp-wire";
import { NOT_UTF8 } from "../input/encoding.ts";
import { InputError } from "../input/input-error.ts";
import { readText } from "../input/read-file.ts";
import type { YamlFile } from "../input/yaml/yaml-file.ts";
import { readBgpq4Origins, readBgpq4Prefixes } from "./bgpq4.ts";
import type { NeighborConfig } from "./config.ts";
import { formatScopedAddress } from "./endpoint.ts";
import { InheritedSettings } from "./inherited-settings.ts";
import type { TypedConfig } from "./schema.ts";
import { Secret } from "./secret.ts";
import { NEIGHBOR_DEFAULTS } from "./sections/neighbor.ts";

/** TCP_MD5SIG_MAXKEYLEN. */
const MAX_PASSWORD_BYTES = 80;
/** RFC 9687 §6. */
const SEND_HOLD_TIME = 480;

type Source = YamlFile<TypedConfig>;

export function resolveNeighbor(source: Source, index: number): NeighborConfig {
  const config = source.value;
  const typed = config.neighbors[index];
  const settings = new InheritedSettings(source, ["neighbors", index], typed);
  const merged = { ...NEIGHBOR_DEFAULTS, ...settings.merged };
  if (merged.asn === undefined) throw settings.error("asn", "is required");
  const isInternal = merged.asn === config.asn;
  if (isInternal && typed.relation !== undefined) {
    throw settings.error("relation", "does not apply: with our own AS this neighbor is iBGP");
  }
  const relation = isInternal ? "internal" : merged.relation;
  const neighbor: NeighborConfig = {
    name: formatScopedAddress(typed.address),
    address: typed.address.address,
    zone: typed.address.zone,
    port: merged.port,
    asn: merged.asn,
    description: merged.description ?? undefined,
    relation,
    passive: merged.passive,
    localAddress: merged.localAddress?.address,
    password: passwordOf(source, settings),
    ttlSecurity: Number(merged.ttlSecurity ?? 0) || undefined,
    families: FAMILIES.filter((family) => merged.families?.includes(family) ?? true),
    holdTime: merged.holdTime,
    connectRetry: merged.connectRetry,
    sendHoldTime: merged.sendHoldTime ?? Math.max(SEND_HOLD_TIME, 2 * merged.holdTime),
    // Two soBGP speakers left at the default relation would both claim to be the route server.
    role: !isInternal && (merged.role ?? !merged.sobgp),
    addPath: merged.addPath,
    extendedNextHop: merged.extendedNextHop,
    extendedMessages: merged.extendedMessages || Boolean(merged.sobgp),
    gracefulRestart: merged.gracefulRestart,
    gracefulShutdown: merged.gracefulShutdown,
    removeMed: merged.removeMed,
    shutdown: merged.shutdown ?? false,
    nextHop4: merged.nextHop4,
    nextHop6: merged.nextHop6,
    nextHop: merged.nextHop ?? (relation === "client" ? (config.filters.nextHop ?? "strict") : "any"),
    allowedPrefixes: allowed(
      source,
      settings,
      "allowedPrefixesFile",
      merged.allowedPrefixes,
      readBgpq4Prefixes,
    ),
    allowedOrigins: allowed(source, settings, "allowedOriginsFile", merged.allowedOrigins, readBgpq4Origins),
    maxPrefixes: merged.maxPrefixes,
    sobgp: merged.sobgp || undefined,
  };
  refuseContradictions(neighbor, config, settings);
  return neighbor;
}

function refuseContradictions(
  neighbor: NeighborConfig,
  config: TypedConfig,
  settings: InheritedSettings,
): void {
  const { name, address, localAddress, sobgp, sendHoldTime, holdTime } = neighbor;
  if (localAddress && localAddress.family !== address.family) {
    throw settings.error(
      "localAddress",
      `${formatAddress(localAddress)} cannot reach the IPv${address.family} neighbor ${name}`,
    );
  }
  if (
    neighbor.passive &&
    !config.listen.some((each) => each.address.family === address.family || each.address.family === 6)
  ) {
    throw settings.error("passive", `${name} could never connect: "listen" has no address for it`);
  }
  if (sendHoldTime !== 0 && sendHoldTime <= holdTime) {
    throw settings.error(
      "sendHoldTime",
      `must be 0, or more than the hold time of ${holdTime} (RFC 9687 §4.4)`,
    );
  }
  if (sobgp && !config.sobgp) {
    throw settings.error("sobgp", 'certificates cannot be judged without a top-level "sobgp" section');
  }
  if (sobgp?.option === "validated-only" && neighbor.relation !== "internal") {
    throw settings.error("sobgp", `the option validated-only is for iBGP, and ${name} is in another AS`);
  }
  if (neighbor.families.length === 0 && !sobgp) {
    throw settings.error(
      "families",
      'with no family and without "sobgp: true" the session would carry nothing',
    );
  }
}

function passwordOf(source: Source, settings: InheritedSettings): Secret | undefined {
  const { password, passwordFile } = settings.nearestWith("password", "passwordFile");
  if (password !== undefined && passwordFile !== undefined) {
    throw settings.error("passwordFile", "give either password or passwordFile, not both");
  }
  const key = password === undefined ? "passwordFile" : "password";
  const text =
    passwordFile === undefined
      ? password
      : named(settings, key, () => readText(source.resolve(passwordFile)).trim());
  if (text === undefined) return undefined;
  if (text === "") throw settings.error(key, "the password is empty");
  if (text.includes("\n")) throw settings.error(key, "the password has more than one line");
  if (text.includes("\ufffd")) throw settings.error(key, NOT_UTF8);
  if (Buffer.byteLength(text) > MAX_PASSWORD_BYTES) {
    throw settings.error(key, `the password is over the ${MAX_PASSWORD_BYTES} bytes that TCP MD5 allows`);
  }
  return new Secret(text);
}

function allowed<T>(
  source: Source,
  settings: InheritedSettings,
  key: "allowedPrefixesFile" | "allowedOriginsFile",
  typed: T[] | undefined,
  read: (file: string, maxBytes: number) => T[],
): T[] | undefined {
  const files = settings.merged[key];
  if (files === undefined) return typed;
  const { fileBytes } = source.value.limits;
  return named(settings, key, () => files.flatMap((file) => read(source.resolve(file), fileBytes))).concat(
    typed ?? [],
  );
}

/** A fault in a file that the configuration names is a fault of the configuration, at that line. */
function named<T>(
  settings: InheritedSettings,
  key: Parameters<InheritedSettings["error"]>[0],
  read: () => T,
): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? settings.error(key, error.message) : error;
  }
}
