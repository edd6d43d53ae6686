// lmdb trusts its file: a bad page makes it abort, fault or loop instead of returning an error.
// So a process that we can afford to lose (courier-main.ts) goes through the store, and brings us the records.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { on } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { programUrl } from "../../background/program.ts";
import { type ArchivedCertificate, Order, ParcelReader } from "./parcel.ts";

/** It allows for the speaker reading slowly while it is busy with routes. */
const PATIENCE_MS = 120_000;
const SLOWEST_BYTES_PER_MS = 1000;

/** In chunks of 64 KB. So much is taken ahead of need, so that the two processes work side by side. */
const READ_AHEAD = { highWaterMark: 128, lowWaterMark: 96 };

/** These come from outside, and say nothing of the store. */
const SENT_SIGNALS: ReadonlySet<string | null> = new Set([
  "SIGKILL",
  "SIGTERM",
  "SIGINT",
  "SIGHUP",
  "SIGQUIT",
]);

export interface Failure {
  readonly problem: string;
  /** Whether the store is to blame. */
  readonly isDamage: boolean;
}

export class Courier {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #output: AsyncIterableIterator<Buffer[]>;
  /** Resolves when it has ended, to what went wrong, if anything did. */
  readonly failure: Promise<Failure | undefined>;

  constructor(errand: "create" | "open", folder: string, size = 0) {
    const child = spawn(process.execPath, [fileURLToPath(programUrl("courier.js")), errand, folder], {
      timeout: PATIENCE_MS + Math.ceil(size / SLOWEST_BYTES_PER_MS),
      killSignal: "SIGKILL",
      env: { ...process.env, NODE_OPTIONS: "" },
    });
    this.#child = child;
    this.#output = on(child.stdout, "data", { close: ["close"], ...READ_AHEAD });
    // `failure` tells why it is not listening.
    child.stdin.on("error", () => {});
    const complaint = text(child.stderr).catch(() => "");
    this.failure = new Promise((resolve) => {
      const fail = (problem: string, isDamage = true): void => resolve({ problem, isDamage });
      child.on("error", ({ message }) => fail(`no process can be started for it: ${message}`, false));
      child.on("exit", async (status, signal) => {
        if (status === 0) resolve(undefined);
        else if (child.killed) fail("lmdb does not finish reading it");
        else if (SENT_SIGNALS.has(signal)) fail(`the process that reads it was ended by ${signal}`, false);
        else if (status === 1) fail((await complaint).trim().split("\n").at(-1) ?? "");
        else fail(`lmdb crashes on it with ${signal ?? status}`);
      });
    });
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  /** Resolves once the store is known to be safe to open, or else to what went wrong. */
  opened(): Promise<Failure | undefined> {
    return this.#answer();
  }

  /** After `opened`. Resolves once the whole store is known to be sound, or else to what went wrong. */
  check(): Promise<Failure | undefined> {
    this.#child.stdin.write(Order.check);
    return this.#answer();
  }

  /** Its last errand. They are all there only if there is then no `failure`. */
  async *records(): AsyncGenerator<ArchivedCertificate[]> {
    this.#child.stdin.end(Order.deliver);
    const reader = new ParcelReader();
    for await (const [chunk] of this.#output) yield reader.read(chunk);
  }

  /** It is not killed for this, since it may hold lmdb's write lock. It fails at the next thing that it sends. */
  async stop(): Promise<void> {
    this.#child.stdout.destroy();
    this.#child.stdin.destroy();
    await this.failure;
  }

  async #answer(): Promise<Failure | undefined> {
    const { done } = await this.#output.next();
    return done
      ? ((await this.failure) ?? { problem: "the process that reads it left early", isDamage: false })
      : undefined;
  }
}
