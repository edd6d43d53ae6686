// The members of a simulated exchange. Each action resolves to the seconds until all hold the right routes.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { ByteWriter, PrefixMap, parseAddress, UpdateEncoder } from "@sobgp/bgp-wire";
import type { Offer, Workload } from "../workload/workload.ts";
import { memberAddress, memberAddress6 } from "./lan.ts";
import { MARKER, Member, type MemberHost } from "./member.ts";
import { type Rules, Scoreboard } from "./scoreboard.ts";

const PATIENCE_MS = 300_000;
/** How long the tables must then stay right. */
const QUIET_MS = 200;

/** Beyond the workload's members: one that joins late, and the canary. */
export const EXTRA_MEMBERS = 2;

export class Exchange implements MemberHost {
  readonly addPath: boolean;
  readonly indexes = new PrefixMap<number>();
  readonly #workload: Workload;
  readonly #scoreboard: Scoreboard;
  readonly #members = new Map<number, Member>();
  #canary: Worker | undefined;
  #marks = 0;
  #failure: Error | undefined;
  #check = (): void => {};

  constructor(workload: Workload, rules: Rules) {
    this.addPath = rules.addPath ?? false;
    this.#workload = workload;
    this.#scoreboard = new Scoreboard(workload, rules);
    for (const [index, prefix] of workload.prefixes.entries()) this.indexes.set(prefix, index);
  }

  progressed(): void {
    this.#check();
  }

  failed(why: string): void {
    this.#failure ??= new Error(why);
    this.#check();
  }

  /** Brings up the workload's members, one at a time. */
  async connect(): Promise<void> {
    for (let number = 0; number < this.#workload.memberCount; number++) {
      this.#scoreboard.join(number);
      const member = this.#dial(number);
      await this.#until(() => member.isUp);
    }
  }

  async addCanary(): Promise<void> {
    this.#canary = new Worker(new URL("canary.mjs", import.meta.url), {
      workerData: this.#workload.memberCount + 1,
    });
    this.#canary.on(
      "message",
      (news: string) => news === "up" || this.failed(`the member at hold time 3 s dropped: ${news}`),
    );
    await once(this.#canary, "message");
  }

  /** Each time, the offers get new marks, and so attributes that the server has not seen. */
  announce(offers: readonly Offer[]): Promise<number> {
    return this.#send(offers, (encoder, offer) => {
      const mark = ++this.#marks;
      const address = parseAddress((offer.family === 4 ? memberAddress : memberAddress6)(offer.member));
      encoder.announce(
        offer.attributes.with({
          largeCommunities: [...offer.attributes.largeCommunities, [MARKER, 0, mark]],
        }),
        { address },
      );
      this.#scoreboard.announce(offer, mark);
    });
  }

  withdraw(offers: readonly Offer[]): Promise<number> {
    return this.#send(offers, (_, offer) => this.#scoreboard.withdraw(offer));
  }

  /** For a change of certificates, after which the server must withdraw these. */
  invalidate(offers: readonly Offer[], cause: () => Promise<unknown>): Promise<number> {
    for (const offer of offers) this.#scoreboard.withdraw(offer);
    return this.#time(() => void cause().catch((error: Error) => this.failed(error.message)));
  }

  joinLate(): Promise<number> {
    this.#scoreboard.join(this.#workload.memberCount);
    return this.#time(() => this.#dial(this.#workload.memberCount));
  }

  drop(number: number): Promise<number> {
    this.#scoreboard.leave(number);
    return this.#time(() => this.#members.get(number)?.close());
  }

  async close(): Promise<void> {
    for (const member of this.#members.values()) member.close();
    await this.#canary?.terminate();
  }

  #dial(number: number): Member {
    const member = new Member(number, this, this.#scoreboard.recorder(number));
    this.#members.set(number, member);
    return member;
  }

  #send(offers: readonly Offer[], begin: (encoder: UpdateEncoder, offer: Offer) => void): Promise<number> {
    const output = new Map<number, ByteWriter>();
    for (const offer of offers) {
      const writer = output.get(offer.member) ?? new ByteWriter();
      output.set(offer.member, writer);
      const encoder = new UpdateEncoder(writer, { family: offer.family, fourOctetAs: true });
      begin(encoder, offer);
      for (const prefix of offer.prefixes) encoder.add(this.#workload.prefixes[prefix]);
      encoder.flush();
    }
    return this.#time(() => {
      for (const [number, writer] of output) this.#members.get(number)?.send(writer.view());
    });
  }

  async #time(act: () => void): Promise<number> {
    const scoreboard = this.#scoreboard;
    scoreboard.update();
    if (scoreboard.wrong === 0) throw new Error("this step changes no member's table, so it cannot be timed");
    const start = performance.now();
    act();
    await this.#until(() => scoreboard.wrong === 0);
    const seconds = (performance.now() - start) / 1000;
    await sleep(QUIET_MS);
    if (this.#failure) throw this.#failure;
    if (scoreboard.wrong > 0) throw new Error(`${scoreboard.wrong} routes went wrong after they were right`);
    return seconds;
  }

  async #until(condition: () => boolean): Promise<void> {
    const timer = setTimeout(
      () => this.failed(`gave up with ${this.#scoreboard.wrong} routes wrong`),
      PATIENCE_MS,
    );
    await new Promise<void>((resolve, reject) => {
      this.#check = () => (this.#failure ? reject(this.#failure) : condition() && resolve());
      this.#check();
    }).finally(() => clearTimeout(timer));
  }
}
