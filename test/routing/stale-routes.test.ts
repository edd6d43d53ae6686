// Graceful restart (RFC 4724 §4.2) and enhanced route refresh (RFC 7313 §4), where routers seldom go.
import { Cease, encodeNotification } from "@sobgp/bgp-wire";
import { describe, expect, test } from "vitest";
import { eventually } from "../support/member.ts";
import { client, runSpeaker } from "../support/speaker.ts";
import { expectPrefixes, flush, reload, sendRefresh } from "./exchange.ts";

const [A, B, V6] = ["10.1.0.0/16", "10.2.0.0/16", "2001:db8:1::/48"];
const BOTH = { restartTime: 120, restarting: false, families: [4, 6], forwarding: [4, 6] };
const offering = (restart = {}) => ({
  capabilities: { enhancedRefresh: true, gracefulRestart: restart && { ...BOTH, ...restart } },
});
const WITHOUT_RESTART = { capabilities: { enhancedRefresh: true } };

/** One speaker serves a whole test. Each `story` starts with a member 11 whose three routes member 12 holds. */
async function stage() {
  const neighbors = [client(11), client(12), client(13)];
  const speaker = await runSpeaker({ neighbors, limits: { sessionFlaps: 100 } });
  const [watcher, bystander] = await Promise.all([speaker.join(12), speaker.join(13)]);
  const ending = async (end) => {
    const before = speaker.logged("session closed").length;
    end();
    await eventually(() => speaker.logged("session closed").length > before, "the session's end");
    await flush(bystander, watcher);
  };
  return {
    speaker,
    watcher,
    drop: (member) => ending(() => member.socket.destroy()),
    cease: (member) => ending(() => member.send(encodeNotification(Cease.Reset))),
    async story(options = offering()) {
      const member = await speaker.join(11, options);
      member.announce([A, B, V6]);
      for (const family of [4, 6]) member.sendEndOfRib(family);
      await flush(member, watcher);
      expect(watcher.prefixes()).toEqual([A, B, V6]);
      return member;
    },
  };
}

describe("graceful restart", () => {
  test("routes are kept only in the families named, and only if the session ends with no NOTIFICATION", async () => {
    const { watcher, story, drop, cease } = await stage();
    await cease(await story());
    await expectPrefixes(watcher, []);
    await drop(await story(offering({ restartTime: 0 })));
    await expectPrefixes(watcher, []);
    await drop(await story(offering({ families: [6] })));
    await expectPrefixes(watcher, [V6]);
  });

  test("they go at once if the member returns without its forwarding state, or without the capability", async () => {
    const { speaker, watcher, story, drop, cease } = await stage();
    await drop(await story());
    const returned = await speaker.join(11, offering({ forwarding: [4] }));
    await expectPrefixes(watcher, [A, B]);
    await cease(returned);

    await drop(await story());
    expect(watcher.prefixes()).toEqual([A, B, V6]);
    await speaker.join(11, WITHOUT_RESTART);
    await expectPrefixes(watcher, []);
  });

  test("what is stale from one restart does not outlive a second, and others hear nothing of the rest", async () => {
    const { speaker, watcher, story, drop } = await stage();
    await drop(await story());
    const kept = watcher.routes.get(A);
    const returned = await speaker.join(11, { ...offering(), routerId: "192.0.2.99" });
    returned.announce(A);
    await flush(returned, watcher);
    await drop(returned);
    await expectPrefixes(watcher, [A]);
    expect(watcher.routes.get(A)).toBe(kept);
  });

  test("kept routes are judged again on a reload, and go with their neighbor", async () => {
    const { speaker, watcher, story, drop } = await stage();
    await drop(await story());
    const others = [client(12), client(13)];
    await reload(speaker, { neighbors: [client(11, { allowedPrefixes: [A] }), ...others] });
    await expectPrefixes(watcher, [A]);
    await reload(speaker, { neighbors: others });
    await expectPrefixes(watcher, []);
  });
});

describe("enhanced route refresh", () => {
  test("its end removes what was not sent again, in that family; an end with no beginning removes nothing", async () => {
    const { watcher, story } = await stage();
    const member = await story(WITHOUT_RESTART);
    sendRefresh(member, "end");
    sendRefresh(member, "begin");
    member.announce(A);
    sendRefresh(member, "end", 6);
    await flush(member, watcher);
    expect(watcher.prefixes()).toEqual([A, B, V6]);
    sendRefresh(member, "end");
    await expectPrefixes(watcher, [A, V6]);

    // A second beginning starts the count again.
    for (const prefix of [A, B]) {
      sendRefresh(member, "begin");
      member.announce(prefix);
    }
    sendRefresh(member, "end");
    await expectPrefixes(watcher, [B, V6]);
  });

  test("one that begins before a restarted member's End-of-RIB is ignored", async () => {
    const { speaker, watcher, story, drop } = await stage();
    await drop(await story());
    const returned = await speaker.join(11, offering());
    returned.announce(A);
    for (const kind of ["begin", "end"]) sendRefresh(returned, kind);
    await flush(returned, watcher);
    expect(watcher.prefixes()).toEqual([A, B, V6]);
    returned.sendEndOfRib(4);
    await expectPrefixes(watcher, [A, V6]);
  });
});
