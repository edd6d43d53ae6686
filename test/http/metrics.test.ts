import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { makeSite } from "../cli/exchange.ts";
import { findProgram, needing } from "../support/needs.ts";
import { runSpeaker } from "../support/speaker.ts";
import { HTTP, servedExchange, urlOf } from "./site.ts";

const scrape = async (url) => (await fetch(`${url}metrics`)).text();

needing(["promtool"], () => {
  test("promtool accepts the metrics, which follow the table and the configuration", async () => {
    const site = makeSite({ ...HTTP, rpki: { vrpFiles: 'odd "name".json' } });
    site.write('odd "name".json', { roas: [{ asn: 64999, prefix: "10.200.0.0/16", maxLength: 16 }] });
    const { url, run, write, config } = await servedExchange(site);
    const text = await scrape(url);
    const { status, stdout, stderr } = spawnSync(findProgram("promtool"), ["check", "metrics"], {
      input: text,
    });
    expect([status, `${stdout}${stderr}`]).toEqual([0, ""]);

    const lines = text.split("\n").filter((line) => /^[^#]/.test(line));
    expect(lines.filter((line) => !line.startsWith("sobgp_"))).toEqual([]);
    const rogue = 'neighbor="127.0.0.13",asn="64513"';
    expect(lines).toEqual(
      expect.arrayContaining([
        `sobgp_neighbor_up{${rogue}} 1`,
        `sobgp_neighbor_received_routes{${rogue},family="ipv4",verdict="rejected"} 1`,
        `sobgp_neighbor_faulty_routes{${rogue},reason="sobgp-origin"} 1`,
        'sobgp_prefixes{family="ipv4"} 2',
        'sobgp_certificates{status="pending"} 1',
        expect.stringMatching(/^sobgp_rpki_payloads\{.*odd \\"name\\".*payload="vrp"\} 1$/),
      ]),
    );

    write("sobgp.yaml", { ...config, neighbors: config.neighbors.slice(0, 2) });
    await run("reload");
    expect(await scrape(url)).not.toContain(rogue);
  });
});

test("a stall of the event loop shows, however often it is scraped", async () => {
  const block =
    "process.on('SIGUSR2', () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1200))";
  const speaker = await runSpeaker(HTTP, { nodeOptions: ["--import", `data:text/javascript,${block}`] });
  const url = await urlOf(speaker);
  const longest = async () =>
    Number(/^sobgp_event_loop_longest_stall_seconds (.*)$/m.exec(await scrape(url))[1]);
  speaker.child.kill("SIGUSR2");
  await expect.poll(longest).toBeGreaterThan(1);
  expect(await longest()).toBeGreaterThan(1);
});
