// One member's session. It reads UPDATEs with a few lines of its own, to be quick and to owe nothing
// to the decoder under test.
import { connect, type Socket } from "node:net";
import {
  type Family,
  MessageStream,
  MessageType,
  type PrefixMap,
  prefixFromBytes,
  readU16,
  readU32,
} from "@sobgp/bgp-wire";
import { greeting, KEEPALIVE } from "./greeting.ts";
import { HeldPaths } from "./held-paths.ts";
import { memberAddress, SERVER_ADDRESS } from "./lan.ts";

/** The large community MARKER:0:mark says which announcement a route is. */
export const MARKER = 4_270_000_000;

export interface MemberHost {
  readonly addPath: boolean;
  readonly indexes: PrefixMap<number>;
  /** Called after each read. */
  progressed(): void;
  failed(why: string): void;
}

const readBuffer = Buffer.alloc(1 << 18);

export class Member {
  isUp = false;
  readonly #socket: Socket;
  readonly #host: MemberHost;
  readonly #record: (prefix: number, value: number, isIncrement: boolean) => void;
  readonly #input = new MessageStream();
  readonly #keepalives: NodeJS.Timeout;
  readonly #paths = new HeldPaths();

  constructor(
    number: number,
    host: MemberHost,
    record: (prefix: number, value: number, isIncrement: boolean) => void,
  ) {
    this.#host = host;
    this.#record = record;
    const onread = { buffer: readBuffer, callback: (size: number): boolean => this.#read(number, size) };
    this.#socket = connect({
      host: SERVER_ADDRESS,
      port: 179,
      localAddress: memberAddress(number),
      onread,
      noDelay: true,
    });
    this.#socket.on("error", (error) => host.failed(`member ${number}: ${error.message}`));
    this.#socket.on("end", () => host.failed(`the server closed the session of member ${number}`));
    this.send(greeting(number, 240, host.addPath));
    this.#keepalives = setInterval(() => this.send(KEEPALIVE), 20_000);
  }

  send(bytes: Uint8Array): void {
    this.#socket.write(bytes);
  }

  close(): void {
    clearInterval(this.#keepalives);
    this.#socket.destroy();
  }

  #read(number: number, size: number): boolean {
    this.#input.push(readBuffer.subarray(0, size));
    for (let body = this.#input.next(); body !== undefined; body = this.#input.next()) {
      const { type } = this.#input;
      if (type === MessageType.Update) this.#update(body);
      else if (type === MessageType.Keepalive) this.isUp = true;
      else if (type === MessageType.Notification)
        this.#host.failed(`member ${number} got NOTIFICATION ${body[0]}/${body[1]}`);
    }
    this.#host.progressed();
    return true;
  }

  #update(body: Uint8Array): void {
    const attributes = 4 + readU16(body, 0);
    const nlri = attributes + readU16(body, attributes - 2);
    let mark = 0;
    let reach = 0;
    let reachEnd = 0;
    this.#hold(4, body, 2, attributes - 2, 0);
    for (let at = attributes, end = 0; at < nlri; at = end) {
      const value = at + (body[at] & 0x10 ? 4 : 3);
      end = value + (body[at] & 0x10 ? readU16(body, at + 2) : body[at + 2]);
      if (body[at + 1] === 14) [reach, reachEnd] = [value, end];
      if (body[at + 1] === 15) this.#hold(body[value + 1] === 1 ? 4 : 6, body, value + 3, end, 0);
      if (body[at + 1] !== 32) continue;
      for (let next = value; next < end; next += 12)
        if (readU32(body, next) === MARKER) mark = readU32(body, next + 8);
    }
    this.#hold(4, body, nlri, body.length, mark);
    if (reach > 0)
      this.#hold(body[reach + 1] === 1 ? 4 : 6, body, reach + 5 + body[reach + 3], reachEnd, mark);
  }

  #hold(family: Family, body: Uint8Array, start: number, end: number, mark: number): void {
    const { addPath, indexes } = this.#host;
    for (let at = start; at < end; at += 1 + ((body[at] + 7) >> 3)) {
      if (addPath) at += 4;
      const prefix = indexes.get(prefixFromBytes(family, body[at], body, at + 1));
      if (prefix === undefined) this.#host.failed("a member was sent a prefix that nobody announced");
      else if (addPath) this.#holdPath(prefix, readU32(body, at - 4), mark);
      else this.#record(prefix, mark, false);
    }
  }

  #holdPath(prefix: number, pathId: number, mark: number): void {
    this.#record(prefix, mark - this.#paths.replace(prefix, pathId, mark), true);
  }
}
