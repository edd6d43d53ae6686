// A lab that is up: its sandboxes and their logs, recorded under /run so that a reboot forgets them.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeFileAtomic } from "../../files/atomic-write.ts";
import { Sandbox } from "./sandbox.ts";

/** The last part is the version of what is kept there. */
const RECORDS = "/run/sobgp-labs/1";
const SUFFIX = ".json";

/** Known by the path of its topology file, so that it can be taken down after that file has gone. */
export class RunningLab {
  readonly folder: string;
  readonly #file: string;

  constructor(topologyFile: string) {
    if (process.platform !== "linux") throw new Error("namespaces need Linux; elsewhere, use containerlab");
    if (process.getuid?.() !== 0) throw new Error("namespaces need root; run this with sudo");
    this.#file = topologyFile;
    this.folder = join(
      RECORDS,
      createHash("sha256").update(resolve(topologyFile)).digest("hex").slice(0, 12),
    );
  }

  /** Those that are still alive, by the name of the node. */
  sandboxes(): Map<string, Sandbox> {
    const files = existsSync(this.folder)
      ? readdirSync(this.folder).filter((file) => file.endsWith(SUFFIX))
      : [];
    const read = (file: string): Sandbox =>
      new Sandbox(JSON.parse(readFileSync(join(this.folder, file), "utf8")));
    const all = files.map((file) => [file.slice(0, -SUFFIX.length), read(file)] as const);
    return new Map(all.filter(([, sandbox]) => sandbox.alive));
  }

  sandbox(node: string): Sandbox {
    const sandboxes = this.sandboxes();
    if (sandboxes.size === 0) throw new Error(`${this.#file} is not up; run "sobgp lab up"`);
    const sandbox = sandboxes.get(node);
    if (sandbox) return sandbox;
    throw new Error(`there is no node named "${node}"; the lab has ${[...sandboxes.keys()].join(", ")}`);
  }

  begin(): void {
    if (this.sandboxes().size > 0) throw new Error(`${this.#file} is up already; run "sobgp lab down" first`);
    rmSync(this.folder, { recursive: true, force: true });
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
  }

  record(node: string, sandbox: Sandbox): void {
    writeFileAtomic(join(this.folder, node + SUFFIX), JSON.stringify(sandbox.id));
  }

  logOf(node: string): string {
    return join(this.folder, `${node}.log`);
  }

  /** Returns the nodes that were running. */
  async end(): Promise<string[]> {
    const sandboxes = this.sandboxes();
    await Promise.all([...sandboxes.values()].map((sandbox) => sandbox.destroy()));
    rmSync(this.folder, { recursive: true, force: true });
    return [...sandboxes.keys()];
  }
}
