import { randomInt } from "node:crypto";
import { ByteWriter, encodeRtrPdu, type RtrPdu, type RtrTimers, writeRtrPdu } from "@sobgp/bgp-wire";
import { NO_VRPS, type Steps, type VrpSet, visitVrpChanges } from "@sobgp/sobgp-certs";
import { runSliced } from "../../limits/run-sliced.ts";

/** A Serial Notify may go only once a minute, so routers are told to poll often. An idle poll is 44 octets. */
export const SERVED_TIMERS: RtrTimers = { refresh: 5, retry: 5, expire: 7200 };
/** How many editions that routers have fetched are kept for their Serial Queries. */
const HISTORY = 4;

type Query = RtrPdu & { type: "reset-query" | "serial-query" };

/** The VRPs that we serve, numbered as they change, and the answers to queries for them. */
export class Editions {
  readonly #sessionBase = randomInt(0x8000) * 2;
  #serial = 0;
  #vrps: VrpSet;
  readonly #fetched = new Map<number, VrpSet>();
  /** Encoded once for all the routers that ask the same. */
  #answers = new Map<string, Promise<Uint8Array>>();

  constructor(vrps: VrpSet) {
    this.#vrps = vrps;
  }

  get serial(): number {
    return this.#serial;
  }

  /** Each version has a session of its own (RFC 8210 §5.1). */
  session(version: number): number {
    return this.#sessionBase + version;
  }

  /** Says whether that was a change. */
  async publish(vrps: VrpSet): Promise<boolean> {
    let changes = 0;
    await runSliced(visitVrpChanges(this.#vrps, vrps, () => changes++));
    if (changes === 0) return false;
    this.#vrps = vrps;
    this.#serial = (this.#serial + 1) >>> 0;
    this.#answers = new Map();
    return true;
  }

  async answer(version: number, query: Query): Promise<Uint8Array> {
    const session = this.session(version);
    const since = query.type === "serial-query" ? query : undefined;
    const base = since ? this.#fetched.get(since.serial) : NO_VRPS;
    if (base === undefined || (since && since.session !== session)) {
      return encodeRtrPdu(version, { type: "cache-reset" });
    }
    this.#fetched.set(this.#serial, this.#vrps);
    for (const serial of [...this.#fetched.keys()].slice(0, -HISTORY)) this.#fetched.delete(serial);
    const key = `${version} ${since?.serial}`;
    const answer =
      this.#answers.get(key) ?? runSliced(respond(version, session, this.#serial, base, this.#vrps));
    this.#answers.set(key, answer);
    return answer;
  }
}

/** Announcements go first, so that a router which applies each at once sees no gap. */
function* respond(
  version: number,
  session: number,
  serial: number,
  from: VrpSet,
  to: VrpSet,
): Steps<Uint8Array> {
  const writer = new ByteWriter();
  const withdrawals = new ByteWriter();
  writeRtrPdu(writer, version, { type: "cache-response", session });
  if (from !== to) {
    yield* visitVrpChanges(from, to, ({ prefix, maxLength, asn }, announce) =>
      writeRtrPdu(announce ? writer : withdrawals, version, {
        type: "prefix",
        announce,
        prefix,
        maxLength,
        asn,
      }),
    );
  }
  writer.bytes(withdrawals.view());
  writeRtrPdu(writer, version, { type: "end-of-data", session, serial, timers: SERVED_TIMERS });
  return writer.finish();
}
