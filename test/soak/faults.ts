// Each fault is brought about, and put right again, while something else is going on.
import { once } from "node:events";
import { expect } from "vitest";
import { idsOf } from "../certificates/security-member.ts";
import { PATIENCE, STATE } from "./exchange.ts";
import { DAY } from "./model.ts";

function noteAcknowledged({ witness, acknowledged }, certificates) {
  const passedOn = new Set(witness.ids());
  for (const id of idsOf(certificates)) if (passedOn.has(id)) acknowledged.add(id);
}

/** For the faults that no session may notice. */
const unnoticed = (fault) => async (scene) => {
  const before = scene.exchange.closings();
  await fault(scene);
  await scene.exchange.verify("a fault that should go unnoticed");
  expect(scene.exchange.closings()).toEqual(before);
};

export const FAULTS = {
  async "a link cut for longer than the hold time"({ exchange, activity }) {
    const { bird } = exchange;
    await expect.poll(bird.established, PATIENCE).toBe(true);
    await bird.cut();
    activity.changeScriptedRoutes();
    await activity.changeRoutesOf(bird);
    await expect.poll(bird.established, PATIENCE).toBe(false);
    await bird.mend();
  },

  "a link cut for a moment": unnoticed(async ({ exchange: { frr }, activity }) => {
    await frr.cut();
    const endChurn = activity.churn();
    await activity.changeRoutesOf(frr);
    endChurn();
    await frr.mend();
  }),

  async "resets in mid-message"({ exchange, activity, dice }) {
    for (const isUpdate of [true, false]) {
      const { sender } = exchange;
      const message = isUpdate
        ? sender.member.announcement("10.1.99.0/24")
        : sender.encode(activity.newCertificates(1));
      activity.churn();
      await new Promise((resolve) =>
        sender.member.socket.write(message.subarray(0, 1 + dice.below(message.length - 1)), resolve),
      );
      sender.member.socket.destroy();
      await exchange.joinSender();
    }
  },

  async "kill -9 during a certificate flood"({ exchange, activity, dice }) {
    const { server, sender, witness } = exchange;
    const flood = activity.newCertificates(400);
    const [awaited] = idsOf(flood[dice.below(50)]);
    // A shell that is already waiting strikes sooner than one that has yet to start.
    const killer = server.sandbox.spawn(
      ["sh", "-c", "echo; read go && kill -KILL $(cat /run/daemon.pid)"],
      {},
    );
    await once(killer.stdout, "data");
    witness.member.socket.on(
      "data",
      () => killer.stdin.writable && witness.ids().includes(awaited) && killer.stdin.end("\n"),
    );
    for (const certificate of flood) {
      sender.give(certificate);
      await new Promise(setImmediate);
    }
    await Promise.all([server.exited, witness.member.closed()]);
    noteAcknowledged(exchange, flood);
    await exchange.startServer();
  },

  "a full disk": unnoticed(async ({ exchange, activity }) => {
    await exchange.server.shell(`cat /dev/zero >${STATE}/ballast || true`);
    // The store may have free pages of its own, and takes certificates until those are gone.
    for (let certificates = activity.newCertificates(100); await exchange.add(certificates); ) {
      for (const id of idsOf(certificates)) exchange.acknowledged.add(id);
      certificates = activity.newCertificates(100);
    }
    await activity.changeCertificates();
    activity.changeScriptedRoutes();
    await exchange.verify("on a full disk");
    await exchange.server.run("rm", `${STATE}/ballast`);
    await expect.poll(() => activity.changeCertificates(), PATIENCE).toBe(true);
  }),

  "the clock stepped both ways": unnoticed(async ({ exchange, dice }) => {
    const direction = dice.pick([-1, 1]);
    for (const days of [2 * direction, -300 * direction, dice.pick([-2, 0, 2])]) {
      exchange.model.clockOffset = days * DAY;
      exchange.writeClock();
      await exchange.verify(`with the clock ${days} days off`);
    }
  }),

  "an RTR cache that restarts with other data": unnoticed(async ({ exchange, activity }) => {
    await exchange.verify("before the cache goes");
    await exchange.cache.stop("KILL");
    activity.changeScriptedRoutes();
    await exchange.verify("while the cache is away");
    activity.changeVrps();
    await exchange.startCache();
  }),

  "reloads under load": unnoticed(async ({ exchange, activity }) => {
    const { model, server } = exchange;
    for (let reloads = 0; reloads < 3; reloads++) {
      const certificates = activity.newCertificates(50);
      const endChurn = activity.churn();
      exchange.sender.give(certificates);
      model.unverified = model.unverified === "accept" ? "reject" : "accept";
      exchange.writeConfiguration();
      await server.signal("HUP");
      endChurn();
      await exchange.witness.gets(certificates.at(-1));
      noteAcknowledged(exchange, certificates);
    }
  }),
};
