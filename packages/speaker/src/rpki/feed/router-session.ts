import type { Socket } from "node:net";
import { setImmediate } from "node:timers/promises";
import {
  describeRtrError,
  encodeRtrPdu,
  RtrError,
  RtrErrorCode,
  type RtrPdu,
  RtrStream,
} from "@sobgp/bgp-wire";
import { type Editions, SERVED_TIMERS } from "./editions.ts";

/** Version 2 adds only ASPAs, which we do not serve. */
const SERVED_VERSION = 1;
/** RFC 8210 §8.2. */
const NOTIFY_INTERVAL_MS = 60_000;
const FIRST_QUERY_MS = 30_000;

/** One router's connection to our RTR server. The next query is read when the last answer has left. */
export class RouterSession {
  /** Says why it ended. */
  readonly ended: Promise<string>;
  readonly #socket: Socket;
  readonly #editions: Promise<Editions>;
  #version: number | undefined;
  /** Set once the router has had an answer. */
  #answeredFrom: Editions | undefined;
  #notifyTimer: NodeJS.Timeout | undefined;
  #owesNotify = false;

  constructor(socket: Socket, editions: Promise<Editions>) {
    this.#socket = socket;
    this.#editions = editions;
    socket.setTimeout(FIRST_QUERY_MS, () => socket.destroy(new Error("the router is silent")));
    // The loop in #run hears of errors too, but only while it runs.
    socket.on("error", () => {});
    this.ended = this.#run();
  }

  notify(): void {
    const editions = this.#answeredFrom;
    const version = this.#version;
    this.#owesNotify = this.#notifyTimer !== undefined;
    if (this.#owesNotify || editions === undefined || version === undefined) return;
    const { serial } = editions;
    this.#socket.write(
      encodeRtrPdu(version, { type: "serial-notify", session: editions.session(version), serial }),
    );
    this.#notifyTimer = setTimeout(() => {
      this.#notifyTimer = undefined;
      if (this.#owesNotify) this.notify();
    }, NOTIFY_INTERVAL_MS);
  }

  close(): void {
    this.#socket.destroy();
  }

  async #run(): Promise<string> {
    const socket = this.#socket;
    const stream = new RtrStream();
    try {
      for await (const chunk of socket.iterator({ destroyOnReturn: false })) {
        stream.push(chunk);
        for (let pdu = stream.next(); pdu !== undefined && !socket.destroyed; pdu = stream.next()) {
          if (pdu.type === "error-report") return `the router reports ${describeRtrError(pdu.code)}`;
          await this.#answer(pdu, this.#negotiate(stream.version));
          await setImmediate();
        }
      }
      return "the router closed the connection";
    } catch (error) {
      if (error instanceof RtrError) socket.write(stream.refusal(this.#version ?? SERVED_VERSION, error));
      return (error as Error).message;
    } finally {
      clearTimeout(this.#notifyTimer);
      socket.destroy();
    }
  }

  /** RFC 8210 §7. */
  #negotiate(version: number): number {
    if (this.#version === undefined && version > SERVED_VERSION) {
      throw new RtrError(RtrErrorCode.unsupportedProtocolVersion, "only versions 0 and 1 are served");
    }
    this.#version ??= version;
    if (version === this.#version) return version;
    throw new RtrError(RtrErrorCode.unexpectedProtocolVersion, `this is a version ${this.#version} session`);
  }

  async #answer(pdu: RtrPdu, version: number): Promise<void> {
    if (pdu.type !== "reset-query" && pdu.type !== "serial-query") {
      throw new RtrError(RtrErrorCode.invalidRequest, `a ${pdu.type} PDU is not a query`);
    }
    this.#socket.setTimeout(SERVED_TIMERS.expire * 1000);
    // "No Data Available" would send the router away for ten minutes; our own wait is far shorter.
    const editions = await this.#editions;
    // On a new connection an unknown session only means that we have restarted, and gets a Cache Reset.
    if (this.#answeredFrom && pdu.type === "serial-query" && pdu.session !== editions.session(version)) {
      throw new RtrError(RtrErrorCode.corruptData, `the session ID is not ${pdu.session}`);
    }
    const answer = await editions.answer(version, pdu);
    this.#answeredFrom = editions;
    await new Promise((sent) => this.#socket.write(answer, sent));
  }
}
