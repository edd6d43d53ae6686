import { connect, type Socket } from "node:net";
import { setImmediate } from "node:timers/promises";
import {
  encodeRtrPdu,
  RtrError,
  RtrErrorCode,
  type RtrPdu,
  RtrStream,
  type RtrTimers,
} from "@sobgp/bgp-wire";
import type { HostPort } from "../../config/config.ts";
import { runSliced } from "../../limits/run-sliced.ts";
import { type CacheData, CacheResponse, NO_CACHE_DATA } from "./cache-response.ts";
import { endByFault, endByLoss, endByReport, type SessionEnd, SessionMismatchError } from "./session-end.ts";

/** How long a cache may say nothing while we connect or wait for an answer. */
const SILENCE_S = 30;
const KEEPALIVE_MS = 60_000;

/** Where a session stands after an End of Data. */
export interface CacheState {
  readonly data: CacheData;
  readonly version: number;
  readonly session: number;
  readonly serial: number;
  readonly timers: RtrTimers;
}

/**
 * One connection to a cache. It always begins with a Reset Query, so nothing depends on whether a
 * restarted cache has reused its Session ID.
 */
export class CacheSession {
  readonly ended: Promise<SessionEnd>;
  readonly #socket: Socket;
  readonly #stream = new RtrStream();
  readonly #negotiation: { version: number; settled: boolean };
  readonly #limit: () => number;
  readonly #onState: (state: CacheState) => void;
  /** Undefined while the next query must be a Reset Query. */
  #state: CacheState | undefined;
  #response: CacheResponse | undefined;
  #isAsking = false;
  /** A Serial Notify that came while a query was open. */
  #notified: { session: number; serial: number } | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(address: HostPort, version: number, limit: () => number, onState: (state: CacheState) => void) {
    this.#negotiation = { version, settled: false };
    this.#limit = limit;
    this.#onState = onState;
    this.#socket = connect({
      ...address,
      noDelay: true,
      keepAlive: true,
      keepAliveInitialDelay: KEEPALIVE_MS,
    });
    this.#query();
    this.ended = this.#run();
  }

  close(): void {
    this.#socket.destroy();
  }

  async #run(): Promise<SessionEnd> {
    const socket = this.#socket;
    const stream = this.#stream;
    let wasConnected = false;
    socket.once("connect", () => {
      wasConnected = true;
    });
    // The loop below hears of errors too, but only while it runs.
    socket.on("error", () => {});
    try {
      for await (const chunk of socket.iterator({ destroyOnReturn: false })) {
        if (this.#isAsking) this.#timer?.refresh();
        stream.push(chunk);
        for (let pdu = stream.next(); pdu !== undefined; pdu = stream.next()) {
          if (pdu.type === "error-report") return endByReport(this.#negotiation, pdu, stream.version);
          this.#checkVersion(pdu, stream.version);
          if (pdu.type === "end-of-data") await this.#finish(pdu);
          else this.#receive(pdu);
        }
        await setImmediate();
      }
      return endByLoss(this.#negotiation, "the cache closed the connection", true);
    } catch (error) {
      if (!(error instanceof RtrError)) {
        const { message, code } = error as NodeJS.ErrnoException;
        return endByLoss(this.#negotiation, message || `${code}`, wasConnected);
      }
      socket.write(stream.refusal(this.#negotiation.version, error));
      return endByFault(this.#negotiation, error);
    } finally {
      clearTimeout(this.#timer);
      socket.destroy();
    }
  }

  /** RFC 8210 §7. */
  #checkVersion({ type }: RtrPdu, version: number): void {
    const negotiation = this.#negotiation;
    if (!negotiation.settled && type === "serial-notify") return;
    if (!negotiation.settled && version <= negotiation.version) {
      negotiation.version = version;
      negotiation.settled = true;
    }
    if (version === negotiation.version) return;
    const problem = `a version ${version} PDU in a version ${negotiation.version} session`;
    throw new RtrError(RtrErrorCode.unexpectedProtocolVersion, problem);
  }

  #receive(pdu: RtrPdu): void {
    const awaitsAnswer = this.#isAsking && this.#response === undefined;
    if ((pdu.type === "prefix" || pdu.type === "aspa") && this.#response) this.#response.add(pdu);
    else if (pdu.type === "serial-notify") {
      if (this.#negotiation.settled) this.#notified = pdu;
      if (!this.#isAsking) this.#followNotify();
    } else if (pdu.type === "cache-response" && awaitsAnswer) {
      const { session = pdu.session, data = NO_CACHE_DATA } = this.#state ?? {};
      if (session !== pdu.session) throw new SessionMismatchError(session, pdu.session);
      this.#response = new CacheResponse(session, data, this.#limit());
    } else if (pdu.type === "cache-reset" && awaitsAnswer && this.#state) {
      this.#state = undefined;
      this.#query();
    } else if (pdu.type !== "router-key" || !this.#response) throw outOfPlace(pdu);
  }

  async #finish(pdu: RtrPdu & { type: "end-of-data" }): Promise<void> {
    const { session, serial } = pdu;
    const response = this.#response;
    if (response === undefined) throw outOfPlace(pdu);
    if (session !== response.session) throw new SessionMismatchError(response.session, session);
    clearTimeout(this.#timer);
    const data = await runSliced(response.finish());
    const timers = usable(pdu.timers);
    this.#state = { data, version: this.#negotiation.version, session, serial, timers };
    this.#response = undefined;
    this.#isAsking = false;
    this.#timer = setTimeout(() => this.#query(), timers.refresh * 1000);
    this.#onState(this.#state);
    this.#followNotify();
  }

  #followNotify(): void {
    const notified = this.#notified;
    this.#notified = undefined;
    if (notified === undefined) return;
    if (notified.session !== this.#state?.session) this.#state = undefined;
    if (notified.serial !== this.#state?.serial) this.#query();
  }

  #query(): void {
    const state = this.#state;
    const socket = this.#socket;
    const query = state
      ? ({ type: "serial-query", session: state.session, serial: state.serial } as const)
      : ({ type: "reset-query" } as const);
    if (!socket.write(encodeRtrPdu(this.#negotiation.version, query))) {
      socket.destroy(new Error("the cache does not read our queries"));
    }
    this.#isAsking = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => socket.destroy(new Error(`no answer for ${SILENCE_S} s`)),
      SILENCE_S * 1000,
    );
  }
}

function outOfPlace({ type }: RtrPdu): RtrError {
  return new RtrError(RtrErrorCode.corruptData, `an unexpected ${type} PDU`);
}

/** Within the maxima of RFC 8210 §6, and so that a refresh comes before the data expires. */
function usable({ refresh, retry, expire }: RtrTimers): RtrTimers {
  const within = (seconds: number, most: number): number => Math.max(1, Math.min(seconds, most));
  const lifetime = Math.max(2, within(expire, 172_800));
  return {
    refresh: within(refresh < lifetime ? refresh : lifetime / 2, 86_400),
    retry: within(retry, 7200),
    expire: lifetime,
  };
}
