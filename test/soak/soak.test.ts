// Every fault once in each round, in an order that the seed decides. docs/security.md says how to make a long run.
import { expect, test } from "vitest";
import { Dice } from "../fuzz/mutation/dice.ts";
import { Lan } from "../support/lan.ts";
import { needing } from "../support/needs.ts";
import { routerNeeds } from "../support/routers/router.ts";
import { Activity } from "./activity.ts";
import { Exchange } from "./exchange.ts";
import { FAULTS } from "./faults.ts";

const SEED = Number(process.env.SOBGP_SEED ?? 1);
const ROUNDS = Number(process.env.SOBGP_SOAK_ROUNDS ?? 1);

needing([...routerNeeds("bird", "frr"), "stayrtr"], () => {
  test(`through every fault, all tables equal a recomputation and no certificate is lost (seed ${SEED})`, {
    timeout: ROUNDS * 600_000,
  }, async (context) => {
    const dice = new Dice(SEED);
    const exchange = await new Exchange().open(new Lan(context));
    const activity = new Activity(exchange, dice);
    for (let round = 1; round <= ROUNDS; round++) {
      for (const router of [exchange.bird, exchange.frr]) await activity.changeRoutesOf(router);
      activity.changeVrps();
      expect(await activity.changeCertificates()).toBe(true);
      for (const left = Object.keys(FAULTS); left.length > 0; ) {
        const [name] = left.splice(dice.below(left.length), 1);
        activity.changeScriptedRoutes();
        await FAULTS[name]({ exchange, activity, dice });
        await exchange.verify(`round ${round}, after ${name}`);
      }
    }
    // What only the memory holds would be lost now.
    await exchange.server.stop("KILL");
    await exchange.startServer();
    await exchange.verify("after the last start");
    expect(exchange.acknowledged.size).toBeGreaterThan(150 * ROUNDS);
    expect(exchange.server.log).not.toMatch(/TypeError|RangeError|"stack"/);
  });
});
