// The Dockerfile's steps make the tarball and install it, under a folder that stands for the image.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { scratchFolder } from "../support/cli.ts";
import { codeBlocks } from "../support/markdown.ts";
import { needing } from "../support/needs.ts";
import { argumentsOf, buildStage, imageStage, isInContext } from "./dockerfile.ts";
import {
  copySources,
  expectDemoWithLookingGlass,
  INSTALL_TIMEOUT,
  plainEnvironment,
  root,
  shell,
  start,
} from "./installing.ts";
import { describeApi } from "./public-api.ts";

needing(["git", "linux"], () => {
  const folder = mkdtempSync(join(tmpdir(), "sobgp-package-"));
  const [builder, image, project] = ["builder", "image", "project"].map((name) => join(folder, name));
  const installed = join(project, "node_modules/sobgp");
  const nodeVersion = /^node:(\d+)/.exec(buildStage("FROM")[0])[1];
  const inImage = { PATH: join(image, "usr/local/bin") };

  beforeAll(async () => {
    const nodePackage = `node-linux-${process.arch}`;
    await shell(`npm install --prefix . ${nodePackage}@${nodeVersion}`, folder);
    const bin = join(builder, "usr/local/bin");
    cpSync(join(folder, "node_modules", nodePackage, "bin/node"), join(bin, "node"));

    const source = join(builder, buildStage("WORKDIR")[0]);
    copySources(source, isInContext);
    for (const step of buildStage("RUN"))
      await shell(step.replaceAll(" /", ` ${builder}/`), source, plainEnvironment(bin));
    for (const step of imageStage("COPY")) {
      const [, from, to] = step.split(" ");
      cpSync(join(builder, from), join(image, to), { recursive: true, verbatimSymlinks: true });
    }

    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "type": "module" }');
    await shell(`npm install ${source}/sobgp-*.tgz`, project);
    rmSync(builder, { recursive: true });
  }, INSTALL_TIMEOUT);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  describe(`the image's files, on Node ${nodeVersion}`, { timeout: 180_000 }, () => {
    const run = (argv, cwd) => shell(`PATH=${inImage.PATH} ${argv.join(" ")}`, cwd);
    const startSpeaker = (config, cwd = scratchFolder()) => {
      writeFileSync(join(cwd, "sobgp.yaml"), JSON.stringify(config));
      return { cwd, ...start([...argumentsOf("ENTRYPOINT"), ...argumentsOf("CMD")], { cwd, env: inImage }) };
    };

    test("run the demo and the looking glass", async () => {
      expect(await run(["node", "--version"])).toMatch(`v${nodeVersion}.`);
      await expectDemoWithLookingGlass(folder, inImage);
    });

    test("are healthy only while the speaker runs", async () => {
      const { cwd, child, exited } = startSpeaker({ asn: 64500, routerId: "192.0.2.1", listen: [] });
      const isHealthy = () =>
        run(argumentsOf("HEALTHCHECK"), cwd).then(
          () => true,
          () => false,
        );
      await expect.poll(isHealthy).toBe(true);
      child.kill("SIGTERM");
      expect(await exited).toBe(0);
      expect(await isHealthy()).toBe(false);
    });

    test("carry routes over TCP MD5 and GTSM, with the right password alone", async () => {
      const signed = { password: "right", ttlSecurity: true };
      const server = startSpeaker({
        asn: 64500,
        routerId: "192.0.2.1",
        listen: ["127.0.0.1:0"],
        neighbors: [11, 12].map((n) => ({
          address: `127.0.0.${n}`,
          asn: 64500 + n,
          passive: true,
          ...signed,
        })),
      });
      await expect.poll(server.log).toContain("started");
      const [, port] = /"port":(\d+)/.exec(server.log());
      const member = (n, password) => {
        const session = {
          address: "127.0.0.1",
          port,
          localAddress: `127.0.0.${n}`,
          relation: "route-server",
        };
        return startSpeaker({
          asn: 64500 + n,
          routerId: `192.0.2.${n}`,
          listen: [],
          announce: [`10.${n}.0.0/16`],
          neighbors: [{ ...session, asn: 64500, ...signed, password }],
        });
      };
      const wrong = member(12, "wrong");
      await expect.poll(wrong.log).toContain("started");
      member(11, "right");
      await expect.poll(() => run(["sobgp show routes"], server.cwd)).toContain("10.11.0.0/16");
      expect(await run(["sobgp show neighbors"], wrong.cwd)).toMatch(/Connect|Active/);
      expect(await run(["sobgp show routes"], server.cwd)).not.toContain("10.12.0.0/16");
    });
  });

  describe("in a project", { timeout: 180_000 }, () => {
    const blocks = codeBlocks("docs/libraries.md");
    const examples = blocks.flatMap(({ language, text }, index) =>
      language === "ts"
        ? { file: join(project, `example-${index}.ts`), text, output: blocks[index + 1].text }
        : [],
    );
    let program: ts.Program;
    beforeAll(() => {
      for (const { file, text } of examples) writeFileSync(file, text);
      program = ts.createProgram(
        examples.map(({ file }) => file),
        {
          strict: true,
          module: ts.ModuleKind.NodeNext,
          lib: ["lib.es2022.d.ts"],
          types: ["node"],
          typeRoots: [join(root, "node_modules/@types")],
        },
      );
    });

    test("the examples of docs/libraries.md compile strictly, and print what the page says", async () => {
      const ours = program.getSourceFiles().filter(({ fileName }) => fileName.includes("/project/"));
      const faults = ours.flatMap((file) => program.getSemanticDiagnostics(file));
      expect(ts.formatDiagnostics(faults, ts.createCompilerHost({}))).toBe("");
      for (const file of ours) expect(file.text, file.fileName).not.toContain("@sobgp/");
      program.emit();

      const env = plainEnvironment(join(project, "node_modules/.bin"));
      await shell(
        `sobgp rpki anchor -d ta --uri rsync://rpki.example.net/repo/ta/ 10.0.0.0/8 2001:db8::/32 AS64501
         sobgp rpki roa -d ta 64501 10.1.0.0/16-20 2001:db8:1::/48
         sobgp rpki publish -d ta repo`,
        project,
        env,
      );
      expect(examples).not.toEqual([]);
      for (const { file, output } of examples)
        expect(await shell(`node ${file.replace(/ts$/, "js")}`, project)).toBe(output);
    });

    test.for(["bgp-wire", "certs", "rib"])("sobgp/%s promises what it did", async (name) => {
      const { exports } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
      const api = describeApi(program, join(installed, exports[`./${name}`].types));
      await expect(api).toMatchFileSnapshot(`api/${name}.txt`);
    });

    test("the schema can be imported, the insides cannot, and nothing else is shipped", () => {
      const require = createRequire(join(project, "index.js"));
      expect(require("sobgp/schema.json").properties).toHaveProperty("neighbors");
      expect(() => require.resolve("sobgp/dist/cli.js")).toThrow(/not defined by "exports"/);
      expect(readdirSync(installed).sort().join(" ")).toBe(
        "LICENSE README.md bin dist examples package.json schema systemd",
      );
    });

    needing(["systemd-analyze"], () => {
      test("systemd finds no fault in the unit, and rates its exposure below 2 of 10", async () => {
        const unit = join(installed, "systemd/sobgp.service");
        expect(await shell(`systemd-analyze verify ${unit} 2>&1`)).not.toContain("sobgp");
        await shell(`systemd-analyze security --offline=true --threshold=20 ${unit}`);
      });
    });
  });
});
