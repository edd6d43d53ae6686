// `sobgp lab up`, `exec` and `down`, on topologies that a user might write.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readTopology, splitWords } from "../../packages/speaker/src/lab/namespaces/topology-file.ts";
import { needing } from "../support/needs.ts";
import { routerNeeds, viewOf } from "../support/routers/router.ts";
import { labFolder } from "./lab-folder.ts";

const FILE = "build/lab.clab.yml";
const idle = (more) => ({ kind: "linux", image: "debian", entrypoint: "sleep infinity", ...more });
const topology = (nodes, ...links) => ({
  name: "lab",
  topology: { nodes, links: links.map((endpoints) => ({ endpoints })) },
});

test("a command line is split as a shell would split it", () => {
  const part = fc.constantFrom(
    "a",
    "-b",
    " ",
    "  ",
    "'x y'",
    '"x y"',
    "''",
    "\\ ",
    `"'"`,
    `'"'`,
    '"\\""',
    "'\\'",
  );
  const lines = fc
    .sample(fc.array(part, { maxLength: 8 }), { seed: 9, numRuns: 200 })
    .map((parts) => `x ${parts.join("")}`);
  const script = lines.map((line) => `printf '<%s>' ${line}; echo`).join("\n");
  const ours = lines.map((line) => `<${splitWords(line).join("><")}>\n`).join("");
  expect(ours).toBe(execFileSync("sh", ["-c", script], { encoding: "utf8" }));
});

test.for([
  [topology({ a: idle({ kind: "nokia_srlinux" }) }), /kind: .* is not one of linux/],
  [topology({ a: { kind: "linux", image: "nginx" } }), /no router that the host can stand in for/],
  [topology({ a: idle({ binds: [".:/etc/../usr/x"] }) }), /target outside \/etc/],
  [topology({ a: idle({ binds: ["gone:/etc/x"] }) }), /gone does not exist/],
  [topology({ a: idle({ exec: ["echo 'a"] }) }), /quote that is not closed/],
  [topology({ a: idle({ ports: ["80:80"] }) }), /ports: unknown key/],
  [topology({ "../a": idle() }), /not a name that a host can have/],
  [topology({ a: idle() }, ["a:eth1", "host:eth1"]), /no node named "host"/],
  [topology({ a: idle() }, ["a:eth1"]), /needs two endpoints/],
])("what namespaces cannot stand in for is refused: %#", ([content, message], context) => {
  const lab = labFolder(context);
  lab.write(FILE, content);
  expect(() => readTopology(join(lab.folder, FILE))).toThrow(message);
});

needing(routerNeeds("bird", "openbgpd"), () => {
  test.concurrent("nodes are apart from the host, and down ends all that runs in them", async (context) => {
    const { expect } = context;
    const lab = labFolder(context);
    const target = `/etc/${crypto.randomUUID()}`;
    lab.write("build/it's here", "bound");
    lab.write(
      FILE,
      topology(
        {
          a: idle({
            binds: [`it's here:${target}/file:ro`],
            exec: ["sh -c 'sleep infinity >/dev/null 2>&1 &'"],
          }),
          b: idle(),
        },
        ["a:eth1", "b:eth2"],
      ),
    );
    expect(await lab.shell("sobgp lab up")).toMatchObject({ status: 0 });
    expect((await lab.shell("sobgp lab up")).stderr).toContain("is up already");
    const inside = `cat ${target}/file; echo; ip -brief link | cut -c1-4; readlink /proc/self/ns/pid; echo >${target}/file || exit 7`;
    const { status, stdout } = await lab.shell(`sobgp lab exec a -- sh -c '${inside}'`);
    expect({ status, stdout }).toEqual({
      status: 7,
      stdout: expect.stringMatching(/^bound\nlo +\neth1\npid:/),
    });
    expect(existsSync(target)).toBe(false);
    expect((await lab.shell("sobgp lab exec c true")).stderr).toContain("the lab has a, b");

    const processes = async () =>
      (await lab.shell("readlink /proc/[0-9]*/ns/pid || true")).stdout
        .split("\n")
        .filter((line) => line && stdout.includes(line));
    // The first process and its child, the entry point, and what the exec line left behind.
    expect(await processes()).toHaveLength(4);
    expect((await lab.shell("rm -r build; sobgp lab down")).stdout).toBe("stopped a, b\n");
    await expect.poll(processes).toEqual([]);
  });

  test.concurrent.for([
    [
      { kind: "linux", image: "bird:2", binds: [".:/etc/bird"] },
      /bad: its router did not start.*bird\.conf:1/s,
    ],
    [idle({ exec: ["ip address add 192.0.2.1/24 dev eth9"] }), /bad: "ip address add .*Cannot find device/],
  ])("a node that fails is named, and nothing stays up: %#", async ([bad, message], context) => {
    const lab = labFolder(context);
    lab.write("build/bird.conf", "nonsense");
    lab.write(FILE, topology({ good: idle(), bad }));
    context
      .expect(await lab.shell("sobgp lab up"))
      .toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    context.expect((await lab.shell("sobgp lab exec good true")).stderr).toContain("is not up");
  });

  test.concurrent("a lab of one's own: BIRD takes soBGP's authorizations over RTR", {
    timeout: 180_000,
  }, async (context) => {
    const { expect } = context;
    const lab = labFolder(context);
    const stock = (asn, router, more) => ({ asn, router, certified: false, ...more });
    lab.write("lab.yaml", {
      registry: "rir",
      ases: {
        rir: { asn: 64496 },
        isp: { asn: 64510, blocks: ["10.1.0.0/16"] },
        rogue: stock(64511, "openbgpd", { announce: ["10.1.7.0/24", "10.2.0.0/16"] }),
        edge: stock(64501, "bird", { rtr: "isp", lines: { session: "hold time 33;" } }),
      },
      links: ["isp", "rogue"].map((provider) => ({
        provider,
        customers: ["edge"],
        session: { ttlSecurity: true },
      })),
    });
    // The files are their owner's alone, and that need not be root.
    expect(
      await lab.shell("sobgp lab build lab.yaml; chown -R nobody build/rogue build/edge; sobgp lab up"),
    ).toMatchObject({ status: 0 });
    const edge = viewOf(
      "bird",
      async (...command) => (await lab.shell(`sobgp lab exec edge -- ${command.join(" ")}`)).stdout,
    );
    await expect
      .poll(edge.paths, { interval: 500, timeout: 60_000 })
      .toEqual(["10.1.0.0/16 64510", "10.2.0.0/16 64511"]);
    expect(await edge.details()).toMatch(/Hold timer: .*\/33/);
  });
});
