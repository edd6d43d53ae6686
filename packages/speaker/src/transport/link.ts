// One TCP connection that carries BGP messages, with flow control in both directions.
import type { Socket } from "node:net";
import { MessageStream, type MessageType } from "@sobgp/bgp-wire";
import { socketReadingInto } from "./node-handles.ts";
import { isWaitingForTurn, takeTurn, waitForTurn } from "./read-turns.ts";

export interface LinkReceiver {
  /** The body is valid only during the call. */
  message(type: MessageType, body: Uint8Array): void;
  /** A header was wrong, or `message` threw. It must close the link. */
  failed(error: unknown): void;
  /** The link is writable again. */
  drained?(): void;
  /** The connection has gone, other than by `close` or `abort`. */
  lost(why: string): void;
}

const READ_SIZE = 32 * 1024;
const HIGH_WATER = 256 * 1024;
/** How long a last message may take to be read. */
const LINGER_MS = 3000;

/** Every socket reads into this, and is done with it before the next one does. */
const readBuffer = new Uint8Array(READ_SIZE);

export class Link {
  readonly socket: Socket;
  readonly input = new MessageStream();
  /** Resolves once the socket is released. */
  readonly released: Promise<void>;
  /** Must be set in the tick that makes the link. Nothing is delivered once the link is closed. */
  receiver: LinkReceiver | undefined;
  /** When the last whole message was handled, on the monotonic clock. */
  heardAt = performance.now();
  #progressAt = 0;
  #pauses = 0;
  #isReading = true;
  #isBlocked = false;
  #hasEnded = false;
  #isClosed = false;

  /** From an accepted socket, or unconnected, from a descriptor or from nothing. */
  constructor(from?: Socket | number) {
    this.socket = socketReadingInto({ buffer: readBuffer, callback: (size) => this.#read(size) }, from);
    this.socket.setNoDelay(true);
    this.released = new Promise((resolve) => this.socket.once("close", () => resolve()));
    this.socket.on("end", () => {
      this.#hasEnded = true;
      takeTurn(this.#deliver);
    });
    this.socket.on("error", (error: NodeJS.ErrnoException) => {
      // A NOTIFICATION that came before the reset says more than the reset does.
      this.#deliver();
      this.#lose(error.code ?? error.message);
    });
  }

  get writable(): boolean {
    return !this.#isClosed && !this.#isBlocked;
  }

  /** It is we who are behind, so the neighbor's silence means nothing. */
  get hasUnreadInput(): boolean {
    return this.#pauses > 0 || isWaitingForTurn(this.#deliver);
  }

  /** Since when output has been waiting with none of it taken, if any is waiting. */
  get stalledSince(): number | undefined {
    return this.socket.writableLength > 0 ? this.#progressAt : undefined;
  }

  /** One `writev`, with no copy. */
  send(buffers: readonly Uint8Array[]): void {
    if (this.#isClosed || buffers.length === 0) return;
    const { socket } = this;
    if (socket.writableLength === 0) this.#progressAt = performance.now();
    const last = buffers.length - 1;
    socket.cork();
    for (let index = 0; index < last; index++) socket.write(buffers[index]);
    socket.write(buffers[last], this.#written);
    socket.uncork();
    if (socket.writableLength >= HIGH_WATER) this.#isBlocked = true;
  }

  /** Takes effect at the next message. Calls nest. */
  pause(): void {
    this.#pauses++;
  }

  resume(): void {
    if (--this.#pauses > 0) return;
    this.heardAt = performance.now();
    waitForTurn(this.#deliver);
  }

  /**
   * Sends a last message. Input is read and dropped until the neighbor closes too: closing with any
   * unread would send a reset, which can overtake the message.
   */
  close(lastMessage: Uint8Array): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.socket.end(lastMessage);
    this.#readOn();
    const linger = setTimeout(() => this.socket.destroy(), LINGER_MS);
    void this.released.then(() => clearTimeout(linger));
  }

  abort(): void {
    this.#isClosed = true;
    this.socket.destroy();
  }

  #read(size: number): boolean {
    if (this.#isClosed) return true;
    this.input.push(size === READ_SIZE ? readBuffer : readBuffer.subarray(0, size));
    takeTurn(this.#deliver);
    this.#isReading = this.#isClosed || !this.hasUnreadInput || this.input.buffered < READ_SIZE;
    return this.#isReading;
  }

  #readOn(): void {
    if (this.#isReading) return;
    this.#isReading = true;
    this.socket.resume();
  }

  readonly #deliver = (): void => {
    const { input } = this;
    const buffered = input.buffered;
    try {
      while (this.#pauses === 0 && !this.#isClosed) {
        const body = input.next();
        if (body === undefined) break;
        this.receiver?.message(input.type, body);
      }
    } catch (error) {
      this.receiver?.failed(error);
    }
    if (input.buffered < buffered || !this.#isReading) this.heardAt = performance.now();
    if (this.#pauses > 0) return;
    if (this.#hasEnded) this.#lose("closed by the neighbor");
    else this.#readOn();
  };

  readonly #written = (error?: Error | null): void => {
    if (error || this.#isClosed) return;
    this.#progressAt = performance.now();
    if (!this.#isBlocked || this.socket.writableLength >= HIGH_WATER) return;
    this.#isBlocked = false;
    this.receiver?.drained?.();
  };

  #lose(why: string): void {
    if (this.#isClosed) return;
    this.abort();
    this.receiver?.lost(why);
  }
}
