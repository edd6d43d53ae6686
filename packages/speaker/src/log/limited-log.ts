import type { Level, Logger } from "pino";
import { TokenBucket } from "../limits/token-bucket.ts";

/** A log for what a neighbor can cause at will. The next line let through counts those `suppressed`. */
export class LimitedLog {
  readonly #log: Logger;
  readonly #bindings: object;
  readonly #linesPerMinute: () => number;
  #bucket: TokenBucket | undefined;
  #rate = 0;
  #suppressed = 0;

  /** The rate is asked for each time, so that it follows a reload. */
  constructor(log: Logger, bindings: object, linesPerMinute: () => number) {
    this.#log = log;
    this.#bindings = bindings;
    this.#linesPerMinute = linesPerMinute;
  }

  debug(message: string, fields?: object): void {
    this.#write("debug", message, fields);
  }

  info(message: string, fields?: object): void {
    this.#write("info", message, fields);
  }

  warn(message: string, fields?: object): void {
    this.#write("warn", message, fields);
  }

  error(message: string, fields?: object): void {
    this.#write("error", message, fields);
  }

  #write(level: Level, message: string, fields: object | undefined): void {
    if (!this.#log.isLevelEnabled(level)) return;
    const rate = this.#linesPerMinute();
    if (this.#bucket === undefined || rate !== this.#rate) this.#bucket = new TokenBucket(rate / 60, rate);
    this.#rate = rate;
    if (!this.#bucket.take()) {
      this.#suppressed++;
      return;
    }
    this.#log[level]({ ...this.#bindings, ...fields, suppressed: this.#suppressed || undefined }, message);
    this.#suppressed = 0;
  }
}
