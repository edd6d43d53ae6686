// A route server under test, seen from outside.
import { type ChildProcessByStdio, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import type { Lan } from "../exchange/lan.ts";
import { CONFIGURE, type ServerName, type ServerSettings } from "./configurations.ts";

/** Port 179 in the state LISTEN, as /proc/net/tcp writes it. */
const LISTENING = /:00B3 00000000:0000 0A/;
const TICKS_PER_SECOND = 100;

/** Undefined if it is not installed. */
export function versionOf(name: ServerName): string | undefined {
  const command = { sobgp: process.execPath, bird: "bird", frr: "/usr/lib/frr/bgpd" }[name];
  const { stdout, stderr, error } = spawnSync(command, ["--version"], { encoding: "utf8" });
  return error ? undefined : `${name === "sobgp" ? "Node " : ""}${/\d+(\.\d+)+/.exec(stdout + stderr)?.[0]}`;
}

export class Server {
  /** From starting the process until it listened. */
  startSeconds = 0;
  readonly #process: ChildProcessByStdio<null, Readable, Readable>;
  readonly #exited: Promise<unknown>;
  #log = "";

  private constructor(lan: Lan, command: readonly string[]) {
    this.#process = spawn("nsenter", lan.entering(command), { stdio: ["ignore", "pipe", "pipe"] });
    this.#exited = once(this.#process, "close");
    this.#process.stdout.resume();
    this.#process.stderr.on("data", (text: Buffer) => {
      this.#log = (this.#log + text).slice(-2000);
    });
  }

  static async start(lan: Lan, name: ServerName, folder: string, settings: ServerSettings): Promise<Server> {
    const command = CONFIGURE[name](folder, settings);
    const start = performance.now();
    const server = new Server(lan, command);
    do {
      await sleep(10);
      if (server.#process.exitCode !== null) throw new Error(`${name} did not start:\n${server.#log}`);
    } while (!server.#isListening);
    server.startSeconds = (performance.now() - start) / 1000;
    return server;
  }

  get peakMegabytes(): number {
    return this.#megabytes("VmHWM");
  }

  get megabytes(): number {
    return this.#megabytes("VmRSS");
  }

  get cpuSeconds(): number {
    const fields = this.#proc("stat").split(") ")[1].split(" ");
    return (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
  }

  /** For sobgp alone: the longest event-loop stall since the last call, in milliseconds. */
  async longestStall(): Promise<number> {
    this.#process.kill("SIGUSR2");
    return Number((await once(this.#process.stdout, "data")).toString());
  }

  async stop(): Promise<void> {
    this.#process.kill("SIGTERM");
    const impatience = setTimeout(() => this.#process.kill("SIGKILL"), 10_000);
    await this.#exited;
    clearTimeout(impatience);
  }

  /** Listing the sockets takes milliseconds of a core that the server could use, so first they are counted. */
  get #isListening(): boolean {
    return !this.#proc("net/sockstat").includes("TCP: inuse 0 ") && LISTENING.test(this.#proc("net/tcp"));
  }

  #megabytes(field: string): number {
    return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(this.#proc("status"))?.[1]) / 1024;
  }

  #proc(file: string): string {
    try {
      return readFileSync(`/proc/${this.#process.pid}/${file}`, "latin1");
    } catch {
      throw new Error(`the server has exited:\n${this.#log}`);
    }
  }
}
