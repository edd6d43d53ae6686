// A speaker with a history, against one that has just started on the same file and hears the same routes.
import fc from "fast-check";
import { expect, test } from "vitest";
import { eventually } from "../support/member.ts";
import { client, runSpeaker } from "../support/speaker.ts";
import { reload, sendRefresh } from "./exchange.ts";

const MEMBERS = [11, 12, 13, 14];
const PREFIXES = ["10.1.0.0/16", "10.1.1.0/24", "10.1.1.1/32", "10.2.0.0/16", "2001:db8:1::/48"];
const CAPABILITIES = { enhancedRefresh: true, addPath: { send: [], receive: [4, 6] } };

/** For each key, the values that a reload may give it. */
const GLOBAL = {
  filters: ["none", { ipv4Length: [8, 16] }, { maxPathLength: 2 }],
  blackhole: [false, true, { nextHop4: "192.0.2.66" }],
  gracefulShutdown: [false, true],
  communities: [{}, { control: false }, { wellKnown: "pass" }],
  announce: [[], [PREFIXES[0]], [{ prefix: PREFIXES[4], med: 5 }, "10.9.0.0/16"]],
};
const POLICY = {
  allowedPrefixes: [undefined, ["10.1.0.0/16 le 24"]],
  allowedOrigins: [undefined, [64501, 64511, 64512]],
  gracefulShutdown: [false, true],
  nextHop4: [undefined, "192.0.2.77"],
};
const SESSION = { relation: ["client", "customer", "peer"], addPath: ["none", "send"] };

const setting = (choices) =>
  fc.constantFrom(...Object.entries(choices).flatMap(([key, all]) => all.map((value) => ({ [key]: value }))));
const eventOf = (kind, fields = {}) =>
  fc.record({ kind: fc.constant(kind), number: fc.constantFrom(...MEMBERS), ...fields });
const prefixes = fc.subarray(PREFIXES, { minLength: 1 });
const announcement = eventOf("announce", {
  prefixes,
  tail: fc.subarray([64501, 64502, 64513], { maxLength: 2 }),
  med: fc.constantFrom(undefined, 1, 2),
  communities: fc.constantFrom([], [], ["0:64512"], ["blackhole"], ["no-export"], ["graceful-shutdown"]),
  largeCommunities: fc.constantFrom([], [], ["64500:102:64514"]),
});
const event = fc.oneof(
  { weight: 6, arbitrary: announcement },
  eventOf("withdraw", { prefixes }),
  eventOf("flap"),
  { weight: 2, arbitrary: eventOf("setGlobal", { change: setting(GLOBAL) }) },
  eventOf("setPolicy", { change: setting(POLICY) }),
  eventOf("setSession", { change: setting(SESSION) }),
  eventOf("toggle"),
);

/** What the operator has configured and the members offer. */
class World {
  global = {};
  settings = new Map(MEMBERS.map((number) => [number, { nextHop6: "2001:db8::1" }]));
  configured = new Set(MEMBERS);
  offers = new Map(MEMBERS.map((number) => [number, new Map()]));

  get config() {
    const neighbors = [...this.configured].map((number) => client(number, this.settings.get(number)));
    return { limits: { sessionFlaps: 1000, logLinesPerMinute: 10_000 }, ...this.global, neighbors };
  }
}

class Exchange {
  members = new Map();

  constructor(speaker, world) {
    this.speaker = speaker;
    this.world = world;
  }

  static async start(world) {
    const exchange = new Exchange(await runSpeaker(world.config), world);
    await Promise.all([...world.configured].map((number) => exchange.join(number)));
    return exchange;
  }

  async join(number) {
    const member = await this.speaker.join(number, { capabilities: CAPABILITIES });
    this.members.set(number, member);
    for (const [prefix, route] of this.world.offers.get(number)) member.announce(prefix, route);
    // Only then is the session surely up at the far end too.
    await eventually(() => member.endOfRib.length > 0, "End-of-RIB");
  }

  async reload(touched?, cease?) {
    expect((await reload(this.speaker, this.world.config)).msg).toBe("configuration reloaded");
    if (cease) expect(await this.members.get(touched).closed()).toBe(cease);
    this.members.delete(touched);
    if (this.world.configured.has(touched)) await this.join(touched);
  }

  /** A refresh is answered in turn: after one, the speaker has read all; after two, it has sent the outcome. */
  async settle() {
    for (const round of [1, 2]) {
      for (const member of this.members.values()) {
        for (const family of [4, 6]) sendRefresh(member, "request", family);
        await eventually(() => member.refreshes().length === 4 * round, "the refresh");
      }
    }
  }

  /** Path identifiers depend on the history, and are left out. */
  tables() {
    const rowsOf = ({ routes }) =>
      [...routes].map(([key, { path, nextHop, attributes }]) =>
        [key.split("#")[0], path, nextHop, Buffer.from(attributes.bytes).toString("hex")].join(" "),
      );
    return Object.fromEntries([...this.members].map(([number, member]) => [number, rowsOf(member).sort()]));
  }
}

const EVENTS = {
  announce({ world, members }, { number, prefixes, tail, ...rest }) {
    const route = { path: [64500 + number, ...tail], ...rest };
    for (const prefix of prefixes) world.offers.get(number).set(prefix, route);
    members.get(number)?.announce(prefixes, route);
  },
  withdraw({ world, members }, { number, prefixes }) {
    for (const prefix of prefixes) world.offers.get(number).delete(prefix);
    members.get(number)?.withdraw(prefixes);
  },
  async flap(exchange, { number }) {
    const member = exchange.members.get(number);
    if (member === undefined) return;
    member.socket.end();
    expect(await member.closed()).toBeUndefined();
    // It comes back with fewer routes.
    const offers = exchange.world.offers.get(number);
    offers.delete(offers.keys().next().value);
    await exchange.join(number);
  },
  setGlobal(exchange, { change }) {
    Object.assign(exchange.world.global, change);
    return exchange.reload();
  },
  setPolicy(exchange, { number, change }) {
    Object.assign(exchange.world.settings.get(number), change);
    return exchange.reload();
  },
  setSession(exchange, { number, change }) {
    const settings = exchange.world.settings.get(number);
    const [[key, value]] = Object.entries(change);
    const resets = exchange.members.has(number) && value !== (settings[key] ?? SESSION[key][0]);
    settings[key] = value;
    return resets ? exchange.reload(number, "6/6") : exchange.reload();
  },
  toggle(exchange, { number }) {
    const { configured } = exchange.world;
    if (configured.size > 2 && configured.delete(number)) return exchange.reload(number, "6/3");
    if (configured.has(number)) return undefined;
    configured.add(number);
    return exchange.reload(number);
  },
};

test("after any announcements, withdrawals, flaps and reloads, members hold what a fresh start gives", {
  timeout: 180_000,
}, async () => {
  const live = await Exchange.start(new World());
  const seed = Number(process.env.SOBGP_SEED ?? 1);
  let compared = 0;
  // Each round goes on from the one before, so a failure cannot be shrunk.
  for (const round of fc.sample(fc.array(event, { minLength: 30, maxLength: 30 }), {
    seed,
    numRuns: 6,
    unbiased: true,
  })) {
    for (const { kind, ...details } of round) await EVENTS[kind](live, details);
    const fresh = await Exchange.start(live.world);
    await fresh.settle();
    await expect.poll(() => difference(live.tables(), fresh.tables()), { interval: 20 }).toEqual([]);
    compared += Object.values(fresh.tables()).flat().length;
    for (const { isClosed, faults } of live.members.values()) expect([isClosed, faults]).toEqual([false, []]);
    fresh.speaker.child.kill();
  }
  expect(compared).toBeGreaterThan(20);
});

function difference(live, fresh) {
  const only = (name, ours, theirs) =>
    Object.entries(ours).flatMap(([number, rows]) =>
      rows
        .filter((row) => !theirs[number].includes(row))
        .map((row) => `${name} only, member ${number}: ${row}`),
    );
  return [...only("live", live, fresh), ...only("fresh", fresh, live)];
}
