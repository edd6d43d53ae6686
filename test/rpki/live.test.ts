// RPKI data at work in `sobgp run`, seen from BIRD.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { certificateToPem } from "@sobgp/sobgp-certs";
import { expect, test, vi } from "vitest";
import { World } from "../../packages/sobgp-certs/test/world.ts";
import { scratchFolder } from "../support/cli.ts";
import { Lan } from "../support/lan.ts";
import { needing } from "../support/needs.ts";
import { routerNeeds, startRouter } from "../support/routers/router.ts";
import { dualStack, startSobgp } from "../support/routers/server.ts";
import { labAnchor } from "./lab.ts";

vi.mock("../../packages/speaker/src/files/key-file.ts", async (original) =>
  (await import("./key-pool.ts")).withPooledKeys(original),
);

needing(routerNeeds("bird"), () => {
  test("a BOA withdraws a route, a ROA brings it back, and revoking the ROA withdraws it again", async (context) => {
    const { ta, rpki } = await labAnchor();
    await ta.publish();
    const lan = new Lan(context);
    const config = { neighbors: [...dualStack(11), ...dualStack(12)], rpki: { ...rpki, rescan: 1 } };
    const [, , client] = await Promise.all([
      startSobgp(lan, config),
      startRouter(lan, "bird", 11, { announce: ["10.1.0.0/16", "10.9.1.0/24"] }),
      startRouter(lan, "bird", 12, {}),
    ]);
    const both = ["10.1.0.0/16 64511", "10.9.1.0/24 64511"];
    await expect.poll(() => client.paths()).toEqual(both);
    for (const [change, paths] of [
      [() => ta.boa("10.9.0.0/16"), [both[0]]],
      [() => ta.roa(64511, "10.9.1.0/24"), both],
      [() => ta.revoke("AS64511-10-9-1-0-24"), [both[0]]],
    ]) {
      await change();
      await ta.publish();
      await expect.poll(() => client.paths()).toEqual(paths);
    }
  });

  test("authorisations reach BIRD over RTR and the export, also one that is added later", async (context) => {
    const world = new World();
    const folder = scratchFolder();
    const file = (name, ...certificates) => {
      writeFileSync(join(folder, name), certificates.map(certificateToPem).join(""));
      return join(folder, name);
    };
    const holding = (asn, block, policy) =>
      file(
        `${asn}.pem`,
        world.entitycert(64496, asn),
        world.prefixPolicy(asn, world.authcert(64496, asn, block), policy),
      );
    const lan = new Lan(context);
    const server = await startSobgp(lan, {
      sobgp: {
        trustAnchors: [file("anchor.pem", world.anchor(64496))],
        addressAuthorities: [64496],
        certificates: [holding(64501, "10.1.0.0/16", { maxLength: 20 })],
        rtrServer: "0.0.0.0:8282",
      },
    });
    const bird = await startRouter(lan, "bird", 11, { rtr: { address: server.ipv4, port: 8282 } });
    const held = async () =>
      (await bird.run("birdc", "show route table all")).match(/^\S+-\d+ AS\d+/gm)?.sort();
    await expect.poll(held).toEqual(["10.1.0.0/16-20 AS64501"]);
    const offline = await server.command("rpki", "export", "--offline");
    expect(JSON.parse(offline).roas).toEqual([{ asn: 64501, prefix: "10.1.0.0/16", maxLength: 20 }]);

    await server.command("cert", "add", holding(64502, "2001:db8:2::/48"));
    await expect.poll(held).toEqual(["10.1.0.0/16-20 AS64501", "2001:db8:2::/48-128 AS64502"]);
    expect(JSON.parse(await server.command("rpki", "export")).roas).toMatchObject([
      { asn: 64501 },
      { asn: 64502 },
    ]);
  });
});
