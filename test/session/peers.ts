import pino from "pino";
import { onTestFinished } from "vitest";
import { loadConfig } from "../../packages/speaker/src/config/load.ts";
import { PeerSet } from "../../packages/speaker/src/session/peer-set.ts";
import { eventually, Member } from "../support/member.ts";

export const MEMBER = { asn: 64511, address: "127.0.0.1" };

const configOf = ({ neighbor, ...settings }) =>
  loadConfig(
    "sobgp.yaml",
    JSON.stringify({
      asn: 64500,
      routerId: "192.0.2.1",
      listen: ["127.0.0.1:0"],
      neighbors: [{ ...MEMBER, passive: true, ...neighbor }],
      ...settings,
    }),
  );

/**
 * A PeerSet with no routing behind it. `neighbor` adds to the one passive neighbour, and `handler` gives
 * methods in place of those that record. Each of `sessions` is { session, updates, refreshes, reason }.
 */
export async function startPeers({ handler = () => ({}), ...settings } = {}) {
  const lines = [];
  const sessions = [];
  const stopped = [];
  const events = {
    stopped: (peer) => stopped.push(peer.config.name),
    established(session) {
      const record = { session, updates: [], refreshes: [], drains: 0 };
      sessions.push(record);
      return {
        update: (body) => record.updates.push(body.slice()),
        routeRefresh: (message) => record.refreshes.push(message),
        drained: () => record.drains++,
        closed: (reason) => Object.assign(record, { reason }),
        ...handler(session, record),
      };
    },
  };
  const peers = new PeerSet(events, pino({}, { write: (line) => lines.push(JSON.parse(line)) }));
  onTestFinished(() => peers.close());
  const prepare = (changes) => peers.prepare(configOf({ ...settings, ...changes }));
  (await prepare({})).commit();

  const harness = {
    peers,
    sessions,
    stopped,
    prepare,
    reload: async (changes) => (await prepare(changes)).commit(),
    logged: (text) => lines.filter(({ msg }) => msg.includes(text)),
    get peer() {
      return peers.all[0];
    },
    get port() {
      return peers.listening[0].port;
    },
    dial: (options) => Member.dial(harness.port, { ...MEMBER, ...options }),
    /** Resolves to the member and the record of its session, once both ends have it up. */
    async join(options) {
      const count = sessions.length;
      const member = await Member.join(options?.port ?? harness.port, { ...MEMBER, ...options });
      return [member, await eventually(() => sessions[count], "the session")];
    },
  };
  return harness;
}
