// The exchange of the soak test: the server, StayRTR, BIRD and FRR, and two scripted soBGP members, of which
// one sends and the other only listens.
import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { SecurityMember } from "../certificates/security-member.ts";
import { anchor, REGISTRY, world, writePem } from "../certificates/station.ts";
import { roa, writeExport } from "../rpki/caches.ts";
import { startMemberHost } from "../support/lan-member.ts";
import { startRouter } from "../support/routers/router.ts";
import { neighbor } from "../support/routers/server.ts";
import { Model, ORIGINS } from "./model.ts";

const [SENDER, BIRD, FRR, WITNESS, CACHE] = [11, 12, 13, 14, 20];
const CLOCK = fileURLToPath(new URL("stepped-clock.cjs", import.meta.url));
export const STATE = "/run/state";
export const PATIENCE = { timeout: 90_000, interval: 200 };
/** One key serves all the origins: making them would take longer than the test. */
export const signingKey = world.key("origins");

export class Exchange {
  model = new Model();
  /** The ids of the certificates that the server has passed on or confirmed, and that are valid for good. */
  acknowledged = new Set();

  async open(lan) {
    [this.server, this.cache, this.senderHost, this.witnessHost, this.bird, this.frr] = await Promise.all([
      lan.host(1),
      lan.host(CACHE),
      startMemberHost(lan, SENDER),
      startMemberHost(lan, WITNESS),
      startRouter(lan, "bird", BIRD, { sessions: [{}] }),
      startRouter(lan, "frr", FRR, { sessions: [{}] }),
    ]);
    for (const number of [SENDER, BIRD, FRR]) this.model.announced.set(number, new Map());
    const now = Date.now();
    const keys = ORIGINS.map(({ asn, from, until }) =>
      world.entitycert(REGISTRY, asn, { key: signingKey, notBefore: now + from, notAfter: now + until }),
    );
    writePem(join(this.server.folder, "anchor.pem"), anchor);
    writePem(join(this.server.folder, "keys.pem"), keys);
    await this.server.shell(`mkdir ${STATE}; mount -n -t tmpfs -o size=96m,mode=700 tmpfs ${STATE}`);
    this.writeClock();
    this.writeConfiguration();
    this.writeVrps();
    await this.startCache();
    await this.startServer();
    return this;
  }

  writeClock() {
    const file = join(this.server.folder, "clock-offset");
    writeFileSync(`${file}.new`, String(this.model.clockOffset));
    renameSync(`${file}.new`, file);
  }

  writeConfiguration() {
    const scripted = { passive: true, sobgp: true };
    const config = {
      asn: 64500,
      routerId: this.server.ipv4,
      stateDir: STATE,
      neighbors: [
        neighbor(SENDER, scripted),
        neighbor(BIRD, { holdTime: 6 }),
        neighbor(FRR),
        neighbor(WITNESS, scripted),
      ],
      sobgp: {
        trustAnchors: ["anchor.pem"],
        addressAuthorities: [REGISTRY],
        certificates: ["keys.pem"],
        unverified: this.model.unverified,
      },
      rpki: { rtr: [`${this.cache.ipv4}:8282`] },
      limits: { sessionFlaps: 1_000_000, logLinesPerMinute: 1000 },
    };
    writeFileSync(join(this.server.folder, "sobgp.yaml"), JSON.stringify(config));
  }

  writeVrps() {
    const roas = [...this.model.vrps].map(([{ network }, asn]) =>
      roa(`${network}.0.0/16`, asn, { maxLength: 32 }),
    );
    writeExport(join(this.cache.folder, "vrps.json"), { roas: [roa("203.0.113.0/24", 1), ...roas] });
  }

  startCache() {
    return this.cache.launch(
      "stayrtr -bind :8282 -metrics.addr '' -cache vrps.json -refresh 1",
      "ss -tl | grep -q 8282",
    );
  }

  async startServer() {
    await this.server.launch(`env NODE_OPTIONS='--require "${CLOCK}"' sobgp run`, "ss -tln | grep -q :179");
    [this.witness] = await Promise.all([this.#join(this.witnessHost), this.joinSender()]);
  }

  async joinSender() {
    this.sender = await this.#join(this.senderHost);
    for (const [prefix, rest] of this.model.announced.get(SENDER)) this.announce(prefix, rest);
  }

  announce(prefixes, rest) {
    this.sender.member.announce(prefixes, { path: [this.sender.member.asn, ...rest] });
  }

  /** `sobgp cert add`. Says whether the server took them. */
  async add(certificates) {
    writePem(join(this.server.folder, "added.pem"), certificates);
    // The status is also 1 for one that is stored but invalid, as while the clock is off.
    const output = await this.server.shell("sobgp cert add --json added.pem 2>&1 || true");
    if (output.includes('"id"')) return true;
    expect(output).toContain("the disk is full");
    return false;
  }

  /** The sessions that have ended so far, except BIRD's, whose short hold time a busy machine may pass. */
  closings() {
    return (this.server.log.match(/.*session closed.*/g) ?? []).filter(
      (line) => !line.includes(this.bird.ipv4),
    );
  }

  async verify(message) {
    const held = ({ member }) => [...member.routes].map(([prefix, { path }]) => `${prefix} ${path}`);
    const views = [
      [WITNESS, () => held(this.witness)],
      [SENDER, () => held(this.sender)],
      [BIRD, this.bird.paths],
      [FRR, this.frr.paths],
    ];
    for (const [number, view] of views) {
      const options = { ...PATIENCE, message: `${message}: the table of host ${number}` };
      await expect.poll(async () => (await view()).sort(), options).toEqual(this.model.tableOf(number));
    }
    const lost = () => {
      const ids = new Set(this.witness.ids());
      return [...this.acknowledged].filter((id) => !ids.has(id));
    };
    await expect.poll(lost, { ...PATIENCE, message: `${message}: lost certificates` }).toEqual([]);
  }

  /** It is refused until the server has noticed that the last session is gone. */
  async #join(host) {
    let member: unknown;
    const attempt = async () =>
      (member = await host.join({ capabilities: { security: true, extendedMessages: true } }));
    await expect.poll(attempt, PATIENCE).toBeTruthy();
    const peer = new SecurityMember(member);
    peer.sendTlvs({ type: "option-request", codes: [1] }, { type: "option-ack" });
    await expect.poll(() => peer.tlvs("option-ack"), PATIENCE).toHaveLength(1);
    return peer;
  }
}
