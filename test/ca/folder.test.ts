// What a folder promises across processes: serial numbers, crashes and keys.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sobgp } from "../support/cli.ts";
import { needing } from "../support/needs.ts";
import { preparedFolders } from "./folders.ts";

const fresh = preparedFolders(
  "ca init 64496 -d registry --authority 10.0.0.0/8 --first-serial 100",
  "ca anchor -d registry",
);
const authorize = (folders, octet, options = {}) =>
  sobgp(["ca", "authorize", `10.${octet}.0.0/16`, "--to", "64501", "--json"], {
    cwd: folders.path("registry"),
    ...options,
  });
const keyFile = (folders) => folders.path("registry/keys", readdirSync(folders.path("registry/keys"))[0]);
const authcerts = (folders) =>
  folders.read("registry/issued/AS64501.pem").filter(({ kind }) => kind === "authcert");

test("commands run at once each get a serial number of their own", async () => {
  const folders = fresh();
  const results = await Promise.all([1, 2, 3, 4, 5].map((octet) => authorize(folders, octet)));
  expect(results.map(({ stdout }) => JSON.parse(stdout).serial).sort()).toEqual([100, 101, 102, 103, 104]);
  expect(authcerts(folders)).toHaveLength(5);
});

test("a command killed at any of its renames reuses no serial number", async () => {
  const folders = fresh();
  // The first takes the lock, the second saves the state, the third writes the file to hand over.
  writeFileSync(
    folders.path("crash.cjs"),
    `const fs = require("node:fs"), { renameSync } = fs;
     let left = Number(process.env.CRASH_AFTER);
     fs.renameSync = (...paths) => { renameSync(...paths); if (--left === 0) process.kill(process.pid, "SIGKILL"); };`,
  );
  for (const renames of [1, 2, 3]) {
    const env = {
      ...process.env,
      CRASH_AFTER: renames,
      NODE_OPTIONS: `--require ${folders.path("crash.cjs")}`,
    };
    expect(await authorize(folders, renames, { env })).toMatchObject({ status: null, stdout: "" });
  }
  expect(JSON.parse((await authorize(folders, 4)).stdout).serial).toBe(102);
  expect(authcerts(folders).map(({ serial }) => serial)).toEqual([100, 101, 102]);
});

test("keys are for their owner alone, and a finished rollover destroys the old one", async () => {
  const folders = fresh();
  const old = keyFile(folders);
  await folders.run("ca rollover start -d registry", "ca anchor -d registry");
  expect(folders.read("registry/anchor.pem")).toHaveLength(2);
  await folders.run("ca rollover finish -d registry");
  expect(folders.read("registry/anchor.pem")).toHaveLength(1);
  expect(readdirSync(folders.path("registry/keys"))).toHaveLength(1);
  expect(keyFile(folders)).not.toBe(old);
  expect(statSync(keyFile(folders)).mode & 0o777).toBe(0o600);
});

test("with a URL, the files that the certificates point at are there", async () => {
  const folders = fresh();
  await folders.run(
    "ca set -d registry --url https://example.net/pki/",
    "ca authorize -d registry 10.1.0.0/16 --to 64501",
  );
  const [{ entitycertUrl, validityListUrl }] = authcerts(folders);
  const served = (url) => folders.read("registry/publish", url.replace("https://example.net/pki/", ""));
  expect(served(entitycertUrl)).toMatchObject([{ kind: "entitycert", subject: 64496 }]);
  expect(served(validityListUrl)).toMatchObject([{ kind: "as-policycert", latestUrl: validityListUrl }]);
});

needing(["openssl"], () => {
  test("a passphrase guards the key, in a form that OpenSSL reads", async () => {
    const folders = fresh();
    const clear = readFileSync(keyFile(folders), "utf8");
    writeFileSync(folders.path("right"), "\ufeffgrüne Wiese\r\n");
    writeFileSync(folders.path("wrong"), "grune Wiese\n");
    await folders.run("ca passphrase -d registry --new-passphrase-file right");
    const opened = execFileSync("openssl", ["pkey", "-in", keyFile(folders), "-passin", "pass:grüne Wiese"]);
    expect(opened.toString()).toBe(clear);
    expect(await authorize(folders, 1)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--passphrase-file"),
    });
    const command = "ca authorize -d registry 10.1.0.0/16 --to 64501 --passphrase-file";
    await expect(folders.run(`${command} wrong`)).rejects.toThrow("the passphrase is wrong");
    expect(await folders.run(`${command} right`)).toContain("issued Authcert 100");
  });
});
