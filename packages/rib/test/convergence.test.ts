import { parseAddress, parsePrefix } from "@sobgp/bgp-wire";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Exchange, gateSettings, RS } from "./exchange.ts";
import { line, recompute } from "./recomputation.ts";

const MEMBERS = [
  [64511, { host: 1 }],
  [64511, { host: 5 }],
  [64512, { host: 2 }],
  [64513, { host: 3, addPath: true }],
  [64514, { host: 4, fourOctetAs: false }],
  [4200000001, { host: 6, addPath: true }],
  [64515, { host: 7, relation: "customer" }],
  [64516, { host: 8, relation: "provider" }],
];
const ASES = [64511, 64512, 64513, 4200000001, 64501];
const POLICY = { secondHopCheck: false, mustInclude: [], orInclude: [] };

/** The RIB, and beside it the plain facts from which `recompute` works. */
class Run {
  world = { blocks: new Map(), links: new Set(), unverified: "accept" };
  offers = new Map();

  constructor(prefixCount) {
    const spread = Math.max(1, Math.floor(1024 / prefixCount));
    this.prefixes = Array.from(
      { length: prefixCount },
      (_, index) => `10.${(index * spread) >> 8}.${(index * spread) & 255}.0/24`,
    );
    this.exchange = new Exchange(this.gate());
    this.rib = this.exchange.rib;
    this.members = MEMBERS.map(([asn, options]) => this.exchange.join(asn, options));
  }

  gate() {
    const { blocks, links, unverified } = this.world;
    const view = {
      originators({ w0 }) {
        const block = blocks.get(`10.${(w0 >>> 16) & 255}`);
        return block && [{ asn: block.origin, policy: { ...POLICY, pathCheck: block.pathCheck } }];
      },
      attachment: (asn, neighbor) => (links.has(`${asn}>${neighbor}`) ? "transit" : undefined),
    };
    const neighbors = MEMBERS.map(([asn, { host }]) => ({ asn, address: parseAddress(`192.0.2.${host}`) }));
    return { sobgp: { view, unverified, invalid: "reject", preference: true }, neighbors };
  }

  slice([start, share]) {
    const first = Math.floor((start * this.prefixes.length) / 12);
    return this.prefixes.slice(first, first + Math.ceil((share * this.prefixes.length) / 12));
  }

  forget(prefixes, test) {
    for (const prefix of prefixes)
      this.offers.set(
        prefix,
        (this.offers.get(prefix) ?? []).filter((route) => !test(route)),
      );
  }

  check() {
    for (const member of this.members) {
      member.writable = true;
      if (!member.output) member.connect();
    }
    this.exchange.settle();
    const offered = [...this.offers.values()].flat();
    for (const member of this.members) {
      const held = [...member.routes].map(([key, route]) => line(key.split("#")[0], route)).sort();
      expect(held.join("\n"), `member ${member.host}`).toBe(
        recompute(this.world, this.offers, member).join("\n"),
      );
      expect(member.output.routeCount).toBe(held.length);
      expect(member.input.routeCount(4)).toBe(offered.filter(({ from }) => from === member).length);
    }
  }
}

const EVENTS = {
  announce(run, from, { range, tail, med, communities, large, pathId }) {
    const route = {
      path: [...new Set([from.asn, ...tail])],
      med,
      communities,
      large,
      pathId: from.profile.addPath ? pathId : 0,
    };
    from.announce(run.slice(range), route);
    run.forget(run.slice(range), (old) => old.from === from && old.pathId === route.pathId);
    for (const prefix of run.slice(range)) run.offers.get(prefix).push({ ...route, from });
  },
  withdraw(run, from, { range, pathId }) {
    const id = from.profile.addPath ? pathId : 0;
    from.withdraw(run.slice(range), id);
    run.forget(run.slice(range), (old) => old.from === from && old.pathId === id);
  },
  flap(run, member) {
    if (!member.output) return member.connect();
    member.disconnect();
    run.forget(run.prefixes, ({ from }) => from === member);
  },
  markStale(run, member) {
    member.input.markStale(4);
    for (const route of [...run.offers.values()].flat()) route.stale ||= route.from === member;
  },
  dropStale(run, member) {
    member.input.dropStale(4);
    run.forget(run.prefixes, ({ from, stale }) => from === member && stale);
  },
  stall(_run, member) {
    member.writable = !member.writable;
  },
  refresh: (_run, member) => member.output?.refresh(),
  drain(_run, member) {
    member.profile = { ...member.profile, gracefulShutdown: !member.profile.gracefulShutdown };
    member.output?.restyle(member.profile);
  },
  authorize(run, _member, { pathId, tail, flag }) {
    if (tail.length === 0) run.world.blocks.delete(`10.${pathId}`);
    else run.world.blocks.set(`10.${pathId}`, { origin: tail[0], pathCheck: flag });
    run.rib.viewChanged({ blocks: [parsePrefix(`10.${pathId}.0.0/16`)], ases: [] });
  },
  link(run, { asn }, { tail, flag }) {
    for (const other of tail) {
      for (const link of flag ? [`${asn}>${other}`, `${other}>${asn}`] : [`${other}>${asn}`]) {
        if (!run.world.links.delete(link)) run.world.links.add(link);
      }
    }
    run.rib.viewChanged({ blocks: [], ases: flag ? [asn, ...tail] : tail });
  },
  reload(run, _member, { pathId }) {
    run.world.unverified = pathId === 0 ? "reject" : "accept";
    run.rib.configure({ gate: gateSettings(run.gate()) });
  },
  check: (run) => run.check(),
};

const steering = ["0:0", "0:64512", "0:64513", "1:64514", "1:64511", "101:64512", "101:4200000001"];
const event = (kinds) =>
  fc.record({
    kind: fc.constantFrom(...kinds),
    member: fc.nat(MEMBERS.length - 1),
    range: fc.tuple(fc.nat(11), fc.integer({ min: 1, max: 12 })),
    tail: fc.uniqueArray(fc.constantFrom(...ASES), { maxLength: 2 }),
    med: fc.constantFrom(undefined, 1, 2),
    communities: fc.constantFrom([], [], [], ["1:1"], ["65535:0"], ["65535:65281"]),
    large: fc.oneof(
      fc.constant([]),
      fc.subarray(
        steering.map((rest) => `${RS}:${rest}`),
        { maxLength: 2 },
      ),
    ),
    pathId: fc.nat(2),
    flag: fc.boolean(),
    // How much work the RIB gets to do before the next event.
    steps: fc.constantFrom(0, 1, 3, 10, 40),
  });

function converges(prefixCount, kinds, length, numRuns) {
  const events = fc.array(event(kinds), { minLength: length, maxLength: length });
  const property = fc.property(events, (sequence) => {
    const run = new Run(prefixCount);
    for (const { kind, member, steps, ...details } of sequence) {
      EVENTS[kind](run, run.members[member], details);
      for (let step = 0; step < steps; step++) run.rib.step();
    }
    run.check();
    for (const member of run.members) member.disconnect();
    run.exchange.settle();
    expect(run.rib.sizes).toEqual({ prefixes: { 4: 0, 6: 0 }, attributeSets: 0, listEntries: 0 });
  });
  fc.assert(property, {
    seed: Number(process.env.SOBGP_SEED ?? 1),
    numRuns,
    endOnFailure: true,
    unbiased: true,
  });
}

const times = (count, kind) => new Array(count).fill(kind);
const ALL = [...Object.keys(EVENTS), ...times(10, "announce"), "withdraw", "stall"];

test("after any events, each member holds what a recomputation gives, and nothing leaks", () => {
  converges(12, ALL, 80, 100);
});

test("the same holds when members fall off the end of the journal", () => {
  converges(1000, [...ALL.filter((kind) => kind !== "check"), ...times(4, "withdraw"), "stall"], 120, 4);
});

test("the same holds for a table of several chunks", () => {
  converges(17_000, [...times(3, "announce"), "withdraw", "flap", "flap", "stall", "refresh"], 24, 1);
});
