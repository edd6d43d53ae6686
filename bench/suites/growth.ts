// How time and memory grow with the size of the job, and whether memory grows with its age.
import { InternetPki } from "../workload/internet-pki.ts";
import { allocationsIn, sectionFor } from "./certificates.ts";
import { life, sizeOf } from "./routes.ts";
import { type Bench, type Figures, madeUp, type Suite, trial } from "./trial.ts";

const ROUNDS = 50;

export function scalingSuite(bench: Bench): Suite {
  const rows: Record<string, () => Promise<Figures>> = {};
  for (const [members, prefixes] of [
    [20, 100_000],
    [20, 1_000_000],
    [200, 100_000],
  ]) {
    const workload = madeUp(bench, { members, prefixes, announcers: 3 });
    rows[sizeOf(workload)] = () =>
      trial(bench, "sobgp", workload, {}, async (exchange) => ({
        "total s": (await life(exchange, workload))["total s"],
      }));
  }
  for (const prefixes of [30_000, 300_000]) {
    const workload = madeUp(bench, { members: 1, prefixes, announcers: 1 });
    const pki = new InternetPki(workload, allocationsIn(workload), bench.cache);
    rows[`certificates for ${pki.networks.size.toLocaleString("en")} ASes`] = () =>
      trial(bench, "sobgp", workload, { sobgp: sectionFor(pki) }, async (_, server) => ({
        "total s": server.startSeconds,
      }));
  }
  return { title: "ten times the routes, the members and the certificates", rows };
}

export function roundsSuite(bench: Bench): Suite {
  const workload = madeUp(bench, { members: 5, prefixes: 100_000, announcers: 3 });
  const run = (): Promise<Figures> =>
    trial(bench, "sobgp", workload, {}, async (exchange, server) => {
      const figures: Figures = {};
      for (let round = 1; round <= ROUNDS; round++) {
        await exchange.announce(workload.offers);
        if (round === 1 || round % 10 === 0) figures[`round ${round} MB`] = server.megabytes;
        await exchange.withdraw(workload.offers);
      }
      return figures;
    });
  return {
    title: `${sizeOf(workload)}, announced with fresh attributes and withdrawn ${ROUNDS} times`,
    rows: { sobgp: run },
  };
}
