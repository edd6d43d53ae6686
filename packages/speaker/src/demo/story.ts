// The demo, from an empty folder to a revocation.
import { isDeepStrictEqual } from "node:util";
import { certificateId } from "@sobgp/sobgp-certs";
import { changeCa } from "../ca/folder.ts";
import { revokeAuthcert } from "../ca/revocation.ts";
import { currentOf } from "../ca/state.ts";
import { addMethod } from "../certificates/add-method.ts";
import { explainMethod, neighborsMethod } from "../control/methods.ts";
import { summaryOf } from "../inspect/summary.ts";
import { buildLab } from "../lab/build.ts";
import type { Lab, LabAs } from "../lab/lab.ts";
import { caFolderOf } from "../lab/pki.ts";
import { formatPathView, type RouteView } from "../status/route-view.ts";
import { AFTER_REVOCATION, AT_FIRST, Cast, type Outcomes } from "./expected.ts";
import { demoWiring } from "./ports.ts";
import { RunningSpeaker, until } from "./running-speaker.ts";
import type { JudgedRoute, Scene, Witnessed } from "./scenes.ts";

export class Story {
  /** Each outcome that was not the expected one. */
  readonly surprises: string[] = [];
  readonly #lab: Lab;
  readonly #folder: string;
  readonly #signal: AbortSignal;
  readonly #speakers: RunningSpeaker[] = [];

  constructor(lab: Lab, folder: string, signal: AbortSignal) {
    this.#lab = lab;
    this.#folder = folder;
    this.#signal = signal;
  }

  async *tell(): AsyncGenerator<Scene> {
    const { steps } = await buildLab(this.#lab, this.#folder, await demoWiring(this.#lab));
    const issued = steps
      .flatMap(({ changes }) => changes)
      .filter(({ action }) => action === "issued")
      .map(({ certificate }) => certificate);
    yield {
      scene: "issued",
      keys: new Set(steps.map(({ state }) => state.keys.current)).size,
      certificates: issued.length,
    };

    for (const as of this.#lab.ases.filter(({ router }) => router === "sobgp")) {
      this.#signal.throwIfAborted();
      this.#speakers.push(await RunningSpeaker.start(this.#folder, as));
    }
    const server = this.#speaker(Cast.server);
    const announced = this.#speakers.reduce((sum, speaker) => sum + speaker.announced, 0);
    await until(
      "the members' routes",
      async () => (await server.routes()).length === announced,
      this.#signal,
    );
    // An Authcert travels only inside a PrefixPolicycert.
    await this.#flooded(issued.filter(({ kind }) => kind !== "authcert").map(certificateId));
    const members = (await server.control.ask(neighborsMethod, {})).map(
      ({ asn, address, state, certificates }) => {
        const { received = 0, sent = 0 } = certificates?.counts ?? {};
        return { name: this.#nameOf(asn), asn, address, state, received, sent };
      },
    );
    yield { scene: "sessions", asn: server.as.asn, members };

    const before = await this.#judgedRoutes(AT_FIRST);
    yield { scene: "routes", routes: before, witness: await this.#witness(AT_FIRST) };

    const authcert = await this.#revoke();
    const after = await this.#judgedRoutes(AFTER_REVOCATION);
    const routes = after.filter(
      (route) => before.find((old) => keyOf(old) === keyOf(route))?.accepted !== route.accepted,
    );
    const witness = await this.#witness(AFTER_REVOCATION);
    const sessions = await server.control.ask(neighborsMethod, {});
    const resets = sessions.reduce((sum, { establishedCount }) => sum + establishedCount - 1, 0);
    if (resets > 0) this.surprises.push("a session was reset");
    yield { scene: "revocation", by: Cast.revoker, authcert, routes, witness, resets };
  }

  async close(): Promise<void> {
    await Promise.all(this.#speakers.map((speaker) => speaker.close()));
  }

  /** As `sobgp ca revoke authcert` and `sobgp cert add` would. Returns what the Authcert said. */
  async #revoke(): Promise<string> {
    const { as, control } = this.#speaker(Cast.revoker);
    const holder = castAs(this.#lab, Cast.revoked);
    const { changes } = await changeCa({ path: caFolderOf(this.#folder, as) }, (ca) => {
      const delegations = currentOf(ca.state.authcerts).filter(({ originators }) =>
        originators.includes(holder.asn),
      );
      for (const { serial } of delegations) revokeAuthcert(ca, serial);
    });
    const withAction = (wanted: string): typeof changes => changes.filter(({ action }) => action === wanted);
    const certificates = withAction("issued").map(({ certificate }) =>
      Buffer.from(certificate.bytes).toString("base64"),
    );
    await this.#flooded((await control.ask(addMethod, { certificates })).map(({ id }) => id));
    return withAction("revoked")
      .map(({ certificate }) => summaryOf(certificate))
      .join("; ");
  }

  async #flooded(ids: readonly string[]): Promise<void> {
    for (const speaker of this.#speakers) {
      await until(`the certificates to reach the ${speaker.as.name}`, () => speaker.holds(ids), this.#signal);
    }
  }

  async #judgedRoutes(expected: Outcomes): Promise<JudgedRoute[]> {
    const server = this.#speaker(Cast.server);
    const judged: JudgedRoute[] = [];
    for (const prefix of new Set((await server.routes()).map((route) => route.prefix))) {
      const { routes } = await server.control.ask(explainMethod, { prefix });
      for (const { asPath, neighborAs, accepted, findings } of routes) {
        judged.push({
          prefix,
          asPath: formatPathView(asPath),
          from: this.#nameOf(neighborAs),
          accepted,
          findings,
        });
      }
    }
    const found = new Map(
      judged.map((route) => [
        keyOf(route),
        verdictOf(
          route.accepted,
          route.findings.map(({ reason }) => reason),
        ),
      ]),
    );
    for (const key of new Set([...Object.keys(expected), ...found.keys()])) {
      const wanted = key in expected ? verdictOf(expected[key].length === 0, expected[key]) : "absent";
      const actual = found.get(key) ?? "absent";
      if (actual !== wanted) this.surprises.push(`${key} should be ${wanted}, but is ${actual}`);
    }
    const order = Object.keys(expected);
    return judged.sort((a, b) => order.indexOf(keyOf(a)) - order.indexOf(keyOf(b)));
  }

  /** A member's own view, once it has all that the route server owes it. */
  async #witness(expected: Outcomes): Promise<Witnessed> {
    const [server, member] = [this.#speaker(Cast.server), this.#speaker(Cast.witness)];
    const keysOf = (routes: RouteView[]): string[] =>
      routes.map(({ prefix, asPath }) => keyOf({ prefix, asPath: formatPathView(asPath) })).sort();
    const hasCaughtUp = async (): Promise<boolean> =>
      isDeepStrictEqual(keysOf(await member.routes()), keysOf(await server.routes(member.as)));
    await until(`the routes to reach the ${member.as.name}`, hasCaughtUp, this.#signal);
    const routes = await member.routes();
    const wanted = Object.keys(expected).filter(
      (key) => expected[key].length === 0 && !key.endsWith(` ${member.as.asn}`),
    );
    if (!isDeepStrictEqual(keysOf(routes), wanted.sort())) {
      this.surprises.push(
        `the ${member.as.name} should have ${wanted.join(", ")}, but has ${keysOf(routes).join(", ")}`,
      );
    }
    return { member: member.as.name, prefixes: routes.map(({ prefix }) => prefix) };
  }

  #speaker(name: string): RunningSpeaker {
    const speaker = this.#speakers.find(({ as }) => as.name === name);
    if (speaker === undefined)
      throw this.#lab.source.error(["ases"], `the demo needs a speaker named ${name}`);
    return speaker;
  }

  #nameOf(asn: number): string {
    return this.#lab.ases.find((as) => as.asn === asn)?.name ?? `AS${asn}`;
  }
}

export function castAs(lab: Lab, name: string): LabAs {
  const as = lab.ases.find((each) => each.name === name);
  if (as === undefined) throw lab.source.error(["ases"], `the demo needs an AS named ${name}`);
  return as;
}

function keyOf({ prefix, asPath }: Pick<JudgedRoute, "prefix" | "asPath">): string {
  return `${prefix} ${asPath}`;
}

function verdictOf(accepted: boolean, reasons: readonly string[]): string {
  return `${accepted ? "accepted" : "refused"}${reasons.length > 0 ? ` (${reasons.join(", ")})` : ""}`;
}
