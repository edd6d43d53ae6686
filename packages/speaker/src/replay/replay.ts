import { isIPv6 } from "node:net";
import {
  type Address,
  encodeEndOfRib,
  type Family,
  formatAddress,
  ipv4Address,
  isMrt,
  sameAddress,
} from "@sobgp/bgp-wire";
import { CommandError } from "../cli/command.ts";
import type { Config } from "../config/config.ts";
import { type Endpoint, formatScopedAddress, parseEndpoint } from "../config/endpoint.ts";
import { loadConfig } from "../config/load.ts";
import { InputError } from "../input/input-error.ts";
import { type InputStream, openStream } from "../input/read-stream.ts";
import { mrtEvents } from "../route-files/mrt-file.ts";
import { print, printJson, printNote, printWarning } from "../terminal/output.ts";
import { showProgress } from "../terminal/progress.ts";
import { checkProtection } from "../transport/protection.ts";
import { MemberSession } from "./member-session.ts";
import { MemberUpdates, type ReplayCounts } from "./member-updates.ts";

export interface ReplayOptions {
  readonly file: string;
  readonly neighbor: string;
  readonly neighborAsn: number;
  readonly asn: number;
  readonly routerId?: Address;
  readonly localAddress?: string;
  readonly nextHop4?: Address;
  readonly nextHop6?: Address;
  readonly passwordFile?: string;
  readonly peer?: Address;
  readonly wait: number;
  readonly exit: boolean;
  readonly json: boolean;
}

export async function replay(options: ReplayOptions): Promise<void> {
  const { neighbor } = options;
  const config = memberConfig(options, parseEndpoint(isIPv6(neighbor) ? `[${neighbor}]` : neighbor));
  checkProtection(config.neighbors);
  const stream = await openStream(options.file);
  if (!isMrt(stream.start)) throw new InputError(options.file, "is not an MRT file");

  const interruption = new AbortController();
  const member = new MemberSession(config, interruption.signal);
  // The read of a pipe cannot be interrupted, so the process ends from here.
  const interrupt = (): void => {
    interruption.abort();
    void member.close().then(() => process.exit());
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    await play(stream, member, options);
    if (options.exit) return;
    printNote("Staying connected, so that the routes are kept. Ctrl-C ends the session.");
    await member.stay();
  } catch (error) {
    if (error !== interruption.signal.reason) throw error;
  } finally {
    await member.close();
  }
}

async function play(stream: InputStream, member: MemberSession, options: ReplayOptions): Promise<void> {
  const { negotiated, localAddress } = await member.up(options.wait);
  const nextHopOf = (family: Family): Address | undefined =>
    (family === 4 ? options.nextHop4 : options.nextHop6) ??
    (localAddress.family === family ? localAddress : undefined);
  const updates = new MemberUpdates(options.asn, negotiated, nextHopOf);
  const startedAt = performance.now();
  let played = false;
  for await (const events of mrtEvents(stream, printWarning)) {
    for (const event of events) {
      if (event.kind !== "routes" || (options.peer && !sameAddress(event.peer.address, options.peer)))
        continue;
      played = true;
      for (const nlri of event.withdrawn) updates.withdraw(nlri);
      for (const announcement of event.announced) updates.announce(announcement);
    }
    await member.send(updates.take());
    showProgress(() => describe(updates.counts));
  }
  for (const family of negotiated.families) await member.send(encodeEndOfRib(family));

  const { skipped, tooLong } = updates.counts;
  if (!played)
    printWarning(`${stream.file} has no routes${options.peer ? ` from ${formatAddress(options.peer)}` : ""}`);
  if (tooLong > 0) printWarning(`withdrew ${tooLong} routes that fit in no message`);
  if (skipped > 0) {
    const unserved = negotiated.families.find((family) => nextHopOf(family) === undefined);
    const why = unserved
      ? `IPv${unserved} needs --next-hop${unserved}`
      : "the neighbor does not take their family";
    printWarning(`skipped ${skipped} routes: ${why}`);
  }
  const seconds = Math.round(performance.now() - startedAt) / 1000;
  if (options.json) printJson({ ...updates.counts, seconds });
  else print(`${describe(updates.counts)} in ${seconds.toFixed(1)} s`);
}

function describe({ announced, withdrawn }: ReplayCounts): string {
  return `Announced ${announced.toLocaleString("en")} routes and withdrew ${withdrawn.toLocaleString("en")}`;
}

/** The options as a configuration, so that they get the same defaults and checks as a file would. */
function memberConfig(options: ReplayOptions, neighbor: Endpoint): Config {
  const { asn, neighborAsn, localAddress, passwordFile } = options;
  if (asn === neighborAsn) throw new CommandError("--asn and --neighbor-asn must differ: a replay is eBGP");
  const address = formatScopedAddress(neighbor);
  const settings = {
    asn,
    // On eBGP any number will do (RFC 6286 §2.1).
    routerId: formatAddress(options.routerId ?? ipv4Address(asn)),
    neighbors: [{ address, port: neighbor.port, asn: neighborAsn, localAddress, passwordFile, role: false }],
  };
  try {
    return loadConfig("options", JSON.stringify(settings));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new CommandError(error.message.replace(/^options:\d+: (?:neighbors\[0\]\.)?(\w+)/gm, asOption));
  }
}

function asOption(_match: string, key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
