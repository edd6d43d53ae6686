// Origin validation: from a cold start with the VRPs in a file, until the members hold the full table.
import { type Prefix, PrefixMap, parseAsn, parsePrefix } from "@sobgp/bgp-wire";
import type { Vrp } from "@sobgp/sobgp-certs";
import { Random } from "../workload/random.ts";
import { readMaybeGzipped } from "../workload/recorded.ts";
import { type Offer, pathOf, type Workload } from "../workload/workload.ts";
import { sizeOf } from "./routes.ts";
import { type Bench, type Figures, fullTable, type Suite, trial } from "./trial.ts";

export function roaSuite(bench: Bench): Suite {
  const workload = fullTable(bench);
  const vrps = bench.vrps ? readVrps(bench.vrps) : madeUpVrps(workload, new Random(bench.seed));
  const byPrefix = new PrefixMap<Vrp[]>();
  for (const vrp of vrps) byPrefix.set(vrp.prefix, [...(byPrefix.get(vrp.prefix) ?? []), vrp]);
  const accepts = (offer: Offer, prefix: Prefix): boolean => {
    const covering = byPrefix.covering(prefix).flat();
    const origin = pathOf(offer).at(-1);
    return (
      covering.length === 0 ||
      covering.some(({ asn, maxLength }) => asn === origin && prefix.length <= maxLength)
    );
  };
  const run = (name: "sobgp" | "bird") => (): Promise<Figures> =>
    trial(bench, name, workload, { vrps, accepts }, async (exchange, { startSeconds }) => {
      const load = await exchange.announce(workload.offers);
      return { "start s": startSeconds, "load s": load, "total s": startSeconds + load };
    });
  const rows = bench.servers.flatMap((name) => (name === "frr" ? [] : [[name, run(name)]]));
  return {
    title: `${sizeOf(workload)}; ${vrps.length.toLocaleString("en")} VRPs`,
    rows: Object.fromEntries(rows),
  };
}

/** An export in rpki-client's shape. Expiry is left out, so that an old one will do. */
function readVrps(file: string): Vrp[] {
  const { roas }: { roas: { prefix: string; maxLength: number; asn: number | string }[] } = JSON.parse(
    readMaybeGzipped(file).toString(),
  );
  return roas.map(({ prefix, maxLength, asn }) => ({
    prefix: parsePrefix(prefix),
    maxLength,
    asn: parseAsn(String(asn)),
  }));
}

/** For seven prefixes in ten; one VRP in a hundred names the wrong origin. */
function madeUpVrps({ offers, prefixes }: Workload, random: Random): Vrp[] {
  return offers.flatMap((offer) => {
    const origin = pathOf(offer).at(-1) ?? 0;
    const covered = offer.prefixes.filter(() => random.chance(0.7)).map((index) => prefixes[index]);
    return covered.map((prefix) => ({
      prefix,
      maxLength: prefix.length,
      asn: random.chance(0.01) ? origin + 1 : origin,
    }));
  });
}
