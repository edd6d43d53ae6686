// A route server run as a user runs it, with three scripted members and certificates for a few blocks.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { certificateToPem } from "@sobgp/sobgp-certs";
import { expect, onTestFinished } from "vitest";
import { World } from "../../packages/sobgp-certs/test/world.ts";
import { ControlClient } from "../../packages/speaker/src/control/client.ts";
import { routesMethod, summaryMethod } from "../../packages/speaker/src/control/methods.ts";
import { scratchFolder, sobgp, sobgpPath } from "../support/cli.ts";
import { eventually, Member } from "../support/member.ts";

const REGISTRY = 64496;
const NEIGHBORS = [11, 12, 13].map((n) => ({ address: `127.0.0.${n}`, asn: 64500 + n, passive: true }));

export const jsonLines = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** AS64501 is a customer of AS64511 and a peer of AS64512. It holds 10.1/16 by delegation from AS64511. */
export function makeSite(settings = {}) {
  const folder = scratchFolder();
  const world = new World();
  const own = world.authcert(64511, 64501, "10.1.0.0/16");
  const write = (name, content) => {
    const text = Array.isArray(content)
      ? content.map(certificateToPem).join("")
      : JSON.stringify(content, null, 1);
    writeFileSync(join(folder, name), text);
  };
  write("anchor.pem", [world.anchor(REGISTRY)]);
  write("certs.pem", [
    ...[64501, 64511, 64512].map((asn) => world.entitycert(REGISTRY, asn)),
    world.prefixPolicy(64511, world.authcert(REGISTRY, 64511, "10.0.0.0/14")),
    world.prefixPolicy(64501, own, { maxLength: 20, secondHopCheck: true, pathCheck: true }),
    world.prefixPolicy(64512, world.authcert(REGISTRY, 64512, "10.8.0.0/16"), {
      mustInclude: [64511],
      orInclude: [64501, 64502],
    }),
    world.prefixPolicy(64513, world.authcert(REGISTRY, 64513, "10.9.0.0/16")),
    world.asPolicy(64501, { transit: [64511], nonTransit: [64512] }),
    world.asPolicy(64511, { nonTransit: [64501] }),
    world.asPolicy(64512, { nonTransit: [64501] }),
  ]);
  const config = {
    asn: 64500,
    routerId: "192.0.2.1",
    listen: "127.0.0.1:0",
    neighbors: NEIGHBORS,
    sobgp: { trustAnchors: "anchor.pem", addressAuthorities: REGISTRY, certificates: "certs.pem" },
    ...settings,
  };
  write("sobgp.yaml", config);
  const run = (line, options) =>
    sobgp(Array.isArray(line) ? line : line.split(" "), { cwd: folder, ...options });
  async function json(line, options) {
    const { status, stdout, stderr } = await run(`${line} --json`, options);
    expect(status, stderr).toBe(0);
    return jsonLines(stdout);
  }
  return { folder, world, own, config, write, run, json };
}

export async function startExchange(site = makeSite()) {
  const child = spawn(process.execPath, [sobgpPath, "run"], {
    cwd: site.folder,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  await eventually(() => log.includes('"started"') || child.exitCode !== null, "the speaker to start");
  expect(child.exitCode, log).toBe(null);
  const port = Number(/"port":(\d+)/.exec(log)[1]);
  const control = new ControlClient(join(site.folder, "state"));
  const members = await Promise.all(site.config.neighbors.map((neighbor) => Member.join(port, neighbor)));
  await eventually(() => members.every((member) => member.endOfRib.length === 2));
  const holding = (count) =>
    expect
      .poll(async () => {
        const { routes } = await control.ask(summaryMethod, {});
        return routes.accepted + routes.rejected;
      })
      .toBe(count);
  async function routes(filter = {}) {
    const found = [];
    for await (const batch of control.stream(routesMethod, filter)) found.push(...batch.routes);
    return found;
  }
  const url = /"url":"([^"]+)"/.exec(log)?.[1];
  return { ...site, routes, url, port, control, members, holding };
}

/** One honest route, a leak, a hijack, one that is too long, and two for space that nobody certifies. */
export async function announceSample({ members: [a, b, c], holding }) {
  a.announce(["10.1.0.0/16", "10.1.7.0/24"], { path: [64511, 64501] });
  b.announce("10.1.0.0/16", { path: [64512, 64501] });
  c.announce("10.1.0.0/16");
  a.announce("2001:db8::/32", { path: [64511, 64502], largeCommunities: ["64500:0:64513"] });
  b.announce("2001:db8::/32", { path: [64512, 64503, 64502] });
  await holding(6);
}
