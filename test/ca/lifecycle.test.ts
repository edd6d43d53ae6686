// Runs the commands of docs/certificates.md, block by block, against a ring of four speakers. A BIRD
// client of the exchange shows what they do to routes, while a second BIRD tries to hijack them.
import { copyFileSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { scratchFolder, sobgp } from "../support/cli.ts";
import { Lan } from "../support/lan.ts";
import { needing } from "../support/needs.ts";
import { routerNeeds, startRouter } from "../support/routers/router.ts";
import { neighbor, startSobgp } from "../support/routers/server.ts";
import { watchCrossings } from "./crossings.ts";

const page = readFileSync(new URL("../../docs/certificates.md", import.meta.url), "utf8");
const blocksIn = (language) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(([, text]) => text);

const [EXCHANGE, CUSTOMER, BACKUP, PROVIDER, CLIENT, ROGUE] = [1, 2, 9, 10, 20, 21];
const ring = (number, relation) =>
  neighbor(number, {
    relation,
    sobgp: true,
    asn: { [EXCHANGE]: 64500, [CUSTOMER]: 64501 }[number] ?? 64500 + number,
  });
const upstream = (block) => ({
  announce: [block],
  neighbors: [ring(EXCHANGE, "route-server"), ring(CUSTOMER, "customer")],
});
const SPEAKERS = {
  exchange: [
    EXCHANGE,
    { neighbors: [ring(PROVIDER, "client"), ring(BACKUP, "client"), neighbor(CLIENT), neighbor(ROGUE)] },
  ],
  provider: [PROVIDER, upstream("10.0.0.0/12")],
  backup: [BACKUP, upstream("10.16.0.0/12")],
  customer: [
    CUSTOMER,
    {
      asn: 64501,
      announce: ["10.1.0.0/16"],
      neighbors: [ring(PROVIDER, "provider"), ring(BACKUP, "provider")],
    },
  ],
};
/** The last two name the true origin, so only the customer's policy stops them. */
const HIJACKS = [
  "10.1.0.0/16",
  { prefix: "10.1.0.0/17", asPath: [64501] },
  { prefix: "10.1.7.0/24", asPath: [64509, 64501] },
];

const PROVIDERS_BLOCK = "10.0.0.0/12 64510";
const BACKUPS_BLOCK = "10.16.0.0/12 64509";
const via = (asn) => [PROVIDERS_BLOCK, `10.1.0.0/16 ${asn} 64501`, BACKUPS_BLOCK];

needing([...routerNeeds("bird"), "dumpcap", "tshark"], () => {
  test("the life of a block, as the how-to tells it", { timeout: 600_000 }, async (context) => {
    const cwd = scratchFolder();
    const lan = new Lan(context);
    const script = blocksIn("sh");

    async function run(line) {
      const { status, stdout, stderr } = await sobgp(line.split(" ").slice(1), { cwd });
      expect(status, `${line}\n${stdout}${stderr}`).toBe(0);
      return stdout;
    }
    /** Runs the page's next block, which must be the one that we think it is. */
    async function next(mention) {
      const block = script.shift();
      expect(block).toContain(mention);
      for (const line of block.split("\n").filter(Boolean)) await run(line);
    }
    const objectsOf = async (line) =>
      (await run(`${line} --json`))
        .split("\n")
        .filter(Boolean)
        .map((each) => JSON.parse(each));
    /** Waits until the speakers hold the last certificate of each kind that an AS publishes. */
    async function spread(publisher, ...names) {
      const published = await objectsOf(`sobgp cert inspect ${publisher}/publish/all.pem`);
      const wanted = [...new Map(published.map(({ kind, id }) => [kind, id])).values()];
      for (const name of names) {
        const valid = async () =>
          (await objectsOf(`sobgp show certs -c ${name}/sobgp.yaml`))
            .filter(({ status }) => status === "valid")
            .map(({ id }) => id);
        await expect.poll(valid).toEqual(expect.arrayContaining(wanted));
      }
    }

    await next("ca anchor");
    const settings = {
      ...parse(blocksIn("yaml")[0]).sobgp,
      trustAnchors: [join(cwd, "registry/anchor.pem")],
    };
    const speakers = {};
    for (const [name, [number, config]] of Object.entries(SPEAKERS)) {
      speakers[name] = await startSobgp(lan, { ...config, sobgp: settings }, number);
      symlinkSync(speakers[name].folder, join(cwd, name));
    }
    const client = await startRouter(lan, "bird", CLIENT, { sessions: [{}] });
    await startRouter(lan, "bird", ROGUE, { sessions: [{}], announce: HIJACKS });
    const expectRoutes = (paths) => expect.poll(() => client.paths()).toEqual(paths);
    const heard = async () => {
      const details = await client.details();
      return ["updates", "withdraws"].map((kind) =>
        Number(new RegExp(`Import ${kind}: +(\\d+)`).exec(details)[1]),
      );
    };
    const refusedHijacks = async () =>
      (await objectsOf("sobgp show routes -c exchange/sobgp.yaml")).filter(
        ({ asPath, accepted }) => asPath[0] === 64500 + ROGUE && !accepted,
      );

    await next("certify -d registry provider");
    await next("authorize -d provider");
    await expect.poll(refusedHijacks).toHaveLength(HIJACKS.length);
    expect(await client.paths()).toEqual([]);
    // These two hosts between them see all four links.
    const captures = await Promise.all([speakers.exchange, speakers.customer].map(watchCrossings));
    await next("cert add -c backup");
    await expectRoutes(via(64510));

    await next("--transit 64509");
    await next("--remove 64510");
    await expectRoutes(via(64509));
    await spread("customer", ...Object.keys(SPEAKERS));
    const [updates, withdraws] = await heard();

    copyFileSync(join(cwd, "customer/publish/all.pem"), join(cwd, "old.pem"));
    await next("--max-length 18");
    await spread("customer", "exchange", "backup");
    await next("revoke replaced");
    await next("rollover start");
    await next("import -d customer");
    await spread("customer", "exchange", "backup");
    await next("rollover finish");
    await spread("registry", "exchange", "backup");
    expect(await client.paths()).toEqual(via(64509));

    await next("revoke as-policy");
    await expectRoutes([PROVIDERS_BLOCK, BACKUPS_BLOCK]);
    expect(await heard(), "all that BIRD heard since before the renewal and the rollover").toEqual([
      updates,
      withdraws + 1,
    ]);
    await next("--transit 64509");
    await expectRoutes(via(64509));
    await next("revoke policy");
    await expectRoutes([PROVIDERS_BLOCK, BACKUPS_BLOCK]);
    await next("ca policy");
    await expectRoutes(via(64509));
    await next("revoke authcert");
    await expectRoutes([PROVIDERS_BLOCK, BACKUPS_BLOCK]);
    await next("revoke entitycert");
    await expectRoutes([BACKUPS_BLOCK]);
    expect(script).toEqual([]);

    const crossings = (await Promise.all(captures.map((stop) => stop())))
      .flatMap((each) => [...each])
      .filter(([, sent]) => sent.length > 0);
    expect(crossings).toHaveLength(8);
    for (const [link, sent] of crossings) expect(sent, link).toEqual([...new Set(sent)]);

    // No speaker names a certificate file, so all that it knows after this comes from its store.
    await Promise.all(Object.values(speakers).map((speaker) => speaker.stop("KILL")));
    await speakers.exchange.start();
    await sobgp(["cert", "add", "-c", "exchange/sobgp.yaml", "old.pem"], { cwd });
    await Promise.all(["provider", "backup", "customer"].map((name) => speakers[name].start()));
    const verdicts = async () =>
      (await objectsOf("sobgp show routes -c exchange/sobgp.yaml"))
        .filter(({ asPath }) => asPath.length === 1)
        .map(({ prefix, accepted }) => `${prefix} ${accepted}`);
    await expect.poll(verdicts).toEqual(["10.0.0.0/12 false", "10.1.0.0/16 false", "10.16.0.0/12 true"]);
    await expectRoutes([BACKUPS_BLOCK]);
  });
});
