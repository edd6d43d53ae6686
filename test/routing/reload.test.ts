import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../support/cli.ts";
import { eventually } from "../support/member.ts";
import { client, runSpeaker } from "../support/speaker.ts";
import { expectPrefixes, flush, reload } from "./exchange.ts";

test("a bad file is refused whole, however late its fault is found", async () => {
  const taken = createServer().listen(0, "127.0.0.1");
  await once(taken, "listening");
  onTestFinished(() => void taken.close());
  const takenAddress = `127.0.0.1:${taken.address().port}`;
  const speaker = await runSpeaker({ neighbors: [client(11), client(12), client(13)] });
  const members = await Promise.all([11, 12, 13].map((number) => speaker.join(number)));
  const [source, watcher] = members;
  source.announce("10.1.0.0/16");
  await expectPrefixes(watcher, ["10.1.0.0/16"]);

  // Each part of this would show if it were applied.
  const changed = {
    filters: "ixp",
    announce: ["10.9.0.0/16"],
    neighbors: [client(11), client(12, { holdTime: 30 }), client(14)],
  };
  const faults = [
    [{ filtres: "none" }, "filtres"],
    [{ stateDir: "elsewhere" }, "stateDir"],
    [{ sobgp: { trustAnchors: ["missing.pem"] } }, "missing.pem"],
    [{ rpki: { vrpFiles: ["missing.json"] } }, "missing.json"],
    [{ listen: ["127.0.0.1:0", takenAddress] }, takenAddress],
    [{ rpki: { rtrServer: takenAddress } }, takenAddress],
  ];
  for (const [fault, cause] of faults) {
    const { msg } = await reload(speaker, { ...changed, ...fault });
    expect(msg).toContain("reload refused");
    expect(msg).toContain(cause);
    await flush(source, watcher);
    expect(watcher.prefixes()).toEqual(["10.1.0.0/16"]);
  }
  expect(members.filter(({ isClosed }) => isClosed)).toEqual([]);
  await expect(speaker.join(14)).rejects.toThrow("closed");

  expect(await reload(speaker, changed)).toMatchObject({
    added: ["127.0.0.14"],
    removed: ["127.0.0.13"],
    reset: ["127.0.0.12"],
  });
  await expectPrefixes(await speaker.join(14), ["10.9.0.0/16"]);
});

test("an address that an interface has gained does not make a reload end its sessions", async () => {
  const folder = scratchFolder();
  const [addresses, preload] = ["addresses.json", "interfaces.cjs"].map((name) => join(folder, name));
  const assign = (...all) => writeFileSync(addresses, JSON.stringify(all.map((address) => ({ address }))));
  writeFileSync(
    preload,
    `require("os").networkInterfaces = () => ({ lo: JSON.parse(require("fs").readFileSync(${JSON.stringify(addresses)})) });`,
  );
  assign("127.0.0.1");
  const config = { announce: ["10.9.0.0/16", "2001:db8:9::/48"], neighbors: [client(11), client(12)] };
  const speaker = await runSpeaker(config, { folder, nodeOptions: ["--require", preload] });
  const member = await speaker.join(11);
  await eventually(() => member.endOfRib.length === 2, "the table");
  expect(member.prefixes()).toEqual(["10.9.0.0/16"]);

  assign("127.0.0.1", "2001:db8::1");
  expect(await reload(speaker)).toMatchObject({ reset: [] });
  await expectPrefixes(await speaker.join(12), config.announce);

  await reload(speaker, { ...config, neighbors: [client(11, { nextHop6: "2001:db8::2" })] });
  expect(await member.closed()).toBe("6/6");
});
