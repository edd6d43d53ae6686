// CA folders for tests, driven through the real command line but inside the test's own process.
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, vi } from "vitest";
import { decodeCertificates } from "../../packages/sobgp-certs/src/index.ts";
import { runCommandLine } from "../../packages/speaker/src/cli/parser.ts";
import { scratchFolder } from "../support/cli.ts";

// Making keys would take most of these tests' time. Commands run as processes still make their own.
vi.mock("../../packages/speaker/src/files/key-file.ts", async (original) => {
  const { testKey } = await import("../../packages/sobgp-certs/test/world.ts");
  let used = 0;
  return { ...(await original()), generateKey: async () => testKey(used++) };
});

export class Folders {
  constructor(root) {
    this.root = root;
  }

  path(...parts) {
    return join(this.root, ...parts);
  }

  /** Runs each line as `sobgp LINE`. Resolves to all that they printed; rejects with the first refusal. */
  async run(...lines) {
    let output = "";
    const spies = [process.stdout, process.stderr].map((stream) =>
      vi.spyOn(stream, "write").mockImplementation((text) => {
        output += text;
        return true;
      }),
    );
    const start = process.cwd();
    process.chdir(this.root);
    try {
      for (const line of lines) await runCommandLine(line.split(" "));
    } finally {
      process.chdir(start);
      for (const spy of spies) spy.mockRestore();
    }
    return output;
  }

  read(...parts) {
    return decodeCertificates(readFileSync(this.path(...parts)));
  }

  published(name) {
    return this.read(name, "publish/all.pem");
  }
}

/** Runs the lines once for the file. Each call of the result gives a fresh copy. */
export function preparedFolders(...lines) {
  const root = mkdtempSync(join(tmpdir(), "sobgp-"));
  beforeAll(() => new Folders(root).run(...lines));
  afterAll(() => rmSync(root, { recursive: true }));
  return () => {
    const copy = scratchFolder();
    cpSync(root, copy, { recursive: true });
    return new Folders(copy);
  };
}

/** A registry, a provider that is a CA, and its customer, who holds three blocks and has no policy yet. */
export const HIERARCHY = [
  "ca init 64496 -d registry --authority 10.0.0.0/8,2001:db8::/32",
  "ca anchor -d registry",
  "ca init 64510 -d provider",
  "ca certify -d registry provider/request.pem --ca --resources 64501-64505",
  "ca authorize -d registry 10.0.0.0/12 2001:db8::/32 --to 64510",
  "ca import -d provider registry/issued/AS64510.pem",
  "ca init 64501 -d customer",
  "ca certify -d provider customer/request.pem",
  "ca authorize -d provider 10.1.0.0/16 2001:db8:1::/48 --to 64501",
  "ca authorize -d provider 10.2.0.0/16 --to 64501",
  "ca import -d customer provider/issued/AS64501.pem",
];
