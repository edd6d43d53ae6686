// An exchange LAN of sandboxes, with real routers and `sobgp run` on it. Host N is 192.0.2.N,
// 2001:db8::N and fe80::N on eth1, and is AS 64500 + N unless it says otherwise; the server is AS 64500.
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Sandbox } from "../../packages/speaker/src/lab/namespaces/sandbox.ts";
import { sobgpPath } from "./cli.ts";

/** For `needing`, together with the programs of the routers in use. */
export const LAN_NEEDS = ["root", "ip", "unshare", "nsenter"];

export const addressesOf = (number) => ({
  ipv4: `192.0.2.${number}`,
  ipv6: `2001:db8::${number}`,
  linkLocal: `fe80::${number}`,
});

export class Lan {
  folder = mkdtempSync(join(tmpdir(), "sobgp-lan-"));
  #hosts = [];
  #sandboxes = [];
  #switch = this.#sandbox("switch", []).then(async (sandbox) => {
    await sandbox.run("ip", "link", "add", "name", "lan", "up", "type", "bridge", "mcast_snooping", "0");
    return sandbox;
  });

  /** Given a test's context, it prints the logs if that test fails, and closes when the test ends. */
  constructor(context = undefined) {
    context?.onTestFinished(async ({ task }) => {
      if (task.result?.state === "fail") console.error(this.logs());
      await this.close();
    });
  }

  /** Plugs in a host. What is put in its `folder` appears inside it at `mountPoint`. */
  async host(number, mountPoint = "/etc/sobgp") {
    const folder = join(this.folder, String(number));
    mkdirSync(folder);
    const sandbox = await this.#sandbox(`host${number}`, [{ source: folder, target: mountPoint }]);
    const host = new Host(number, sandbox, folder, await this.#switch);
    this.#hosts.push(host);
    await host.plugIn();
    return host;
  }

  logs() {
    return this.#hosts.map(({ number, log }) => `--- host ${number}\n${log.slice(-4000)}`).join("\n");
  }

  async close() {
    await Promise.allSettled(this.#sandboxes.map(async (sandbox) => (await sandbox).destroy()));
    rmSync(this.folder, { recursive: true, force: true });
  }

  #sandbox(hostname, binds) {
    this.#sandboxes.push(Sandbox.create({ hostname, binds, sobgp: sobgpPath, detached: false }));
    return this.#sandboxes.at(-1);
  }
}

class Host {
  /** All that its daemon has printed. */
  log = "";
  #switch;

  constructor(number, sandbox, folder, lanSwitch) {
    Object.assign(this, { number, sandbox, folder }, addressesOf(number));
    this.#switch = lanSwitch;
  }

  async plugIn() {
    await this.sandbox.connect("eth1", this.#switch, `port${this.number}`);
    await this.shell(`ip -6 address flush dev eth1
      for each in ${this.ipv4}/24 ${this.ipv6}/64 ${this.linkLocal}/64; do ip address add $each dev eth1; done`);
    await this.mend();
  }

  /** Frames are lost from now on, but the interface stays up: neither end is told. */
  cut = () => this.#switch.run("ip", "link", "set", `port${this.number}`, "nomaster");
  mend = () => this.#switch.run("ip", "link", "set", `port${this.number}`, "master", "lan");

  /** Resolve to the output, or reject with the complaint. */
  run = (...command) => this.sandbox.run(...command);
  shell = (script) => this.run("sh", "-ec", script);

  /** Starts the daemon, and resolves once `probe` succeeds. `exited` then promises its status. */
  async launch(commandLine, probe) {
    const child = this.sandbox.spawn(["sh", "-c", `echo $$ >/run/daemon.pid; exec ${commandLine}`], {
      stdio: ["ignore", "pipe", "pipe"],
    });
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (this.log += data));
    this.exited = once(child, "exit").then(([status, signal]) => status ?? signal);
    if (!(await this.sandbox.becomesReady(child, probe)))
      throw new Error(`${commandLine} did not start:\n${this.log}`);
  }

  signal = (name) => this.shell(`kill -${name} $(cat /run/daemon.pid)`);

  async stop(signal = "TERM") {
    await this.signal(signal);
    return this.exited;
  }
}
