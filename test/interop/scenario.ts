import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { certificateToPem } from "@sobgp/sobgp-certs";
import { test } from "vitest";
import { Lan } from "../support/lan.ts";
import { startRouter } from "../support/routers/router.ts";
import { startSobgp } from "../support/routers/server.ts";

export const REGISTRY = 64496;

/**
 * A test on a LAN of its own. `start(config, [kind, number, options], ...)` resolves to the server and
 * the routers, and `eventually` is `expect.poll` at a pace that suits a question put by running a program.
 */
export function scenario(name, body, timeout = 240_000) {
  test.concurrent(name, { timeout }, (context) => {
    const lan = new Lan(context);
    const router = (...args) => startRouter(lan, ...args);
    return body({
      lan,
      router,
      expect: context.expect,
      eventually: (ask, options) => context.expect.poll(ask, { interval: 400, timeout: 60_000, ...options }),
      start: async (config, ...routers) => [
        await startSobgp(lan, config),
        ...(await Promise.all(routers.map((args) => router(...args)))),
      ],
    });
  });
}

/** Options for a router with a single session, over IPv4. */
export const overIpv4 = (options = {}) => ({ sessions: [{}], ...options });

/** The `sobgp` section of a speaker that trusts the registry of `world` and loads `certificates`. */
export function trusting(lan, world, certificates = []) {
  const write = (objects) => {
    const file = join(lan.folder, `${crypto.randomUUID()}.pem`);
    writeFileSync(file, objects.map(certificateToPem).join(""));
    return file;
  };
  return {
    trustAnchors: [write([world.anchor(REGISTRY, { serial: 0x7fffffff })])],
    addressAuthorities: [REGISTRY],
    certificates: certificates.length > 0 ? [write(certificates)] : [],
  };
}

/** What makes `asn` the rightful origin of `blocks`. */
export const holding = (world, asn, blocks, policy = undefined) => [
  world.entitycert(REGISTRY, asn),
  world.prefixPolicy(asn, world.authcert(REGISTRY, asn, blocks), policy),
];

/** Such as ["10.1.0.0/16 64511 sobgp-origin"], sorted. */
export async function refusals(server) {
  const lines = (await server.command("show", "routes", "--verdict", "rejected", "--json")).split("\n");
  const routes = lines.filter(Boolean).map((line) => JSON.parse(line));
  return routes.map(({ prefix, neighborAs, reasons }) => `${prefix} ${neighborAs} ${reasons}`).sort();
}

/** The sum of some of the kernel's TCP counters on a host. */
export async function tcpCount(host, ...names) {
  const { kernel } = JSON.parse(await host.run("nstat", "-asz", "-j"));
  return names.reduce((sum, name) => sum + kernel[`TcpExt${name}`], 0);
}

/** How many routes and withdrawals BIRD has received since its first session came up. */
export async function birdReceived(bird) {
  const [{ details }] = await bird.sessions();
  const count = (what) => Number(new RegExp(`Import ${what}: +(\\d+)`).exec(details)?.[1]);
  return { updates: count("updates"), withdrawals: count("withdraws") };
}

/** How many times a session of its has come up. */
export const birdSessionCount = (bird) => bird.log.split("BGP session established").length - 1;
