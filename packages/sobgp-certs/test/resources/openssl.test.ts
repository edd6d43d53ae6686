// RFC 3779 against OpenSSL: the same octets for the same resources, and the same verdict on a path.
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../test/support/cli.ts";
import { needing } from "../../../../test/support/needs.ts";
import {
  encodePem,
  findExcess,
  inheritResources,
  NO_RESOURCES,
  parseResources,
  publicKeyOf,
} from "../../src/index.ts";
import { resourceExtensions, resourcesOf } from "../../src/resources/resource-extensions.ts";
import { decodeX509Certificate, signX509Certificate } from "../../src/x509/certificate.ts";
import { basicConstraintsExtension } from "../../src/x509/extensions.ts";
import { encodeCommonName } from "../../src/x509/name.ts";
import { NOT_AFTER, NOT_BEFORE, testKey } from "../world.ts";
import { resourceTexts } from "./arbitrary.ts";

function inOpensslWords(text) {
  const [, kind, safi] = /^(\w+)(?:\/(\d))?:inherit$/.exec(text) ?? [];
  if (kind !== undefined)
    return `${kind.toUpperCase().replace("V", "v")}${safi ? `-SAFI:${safi}` : ""}:inherit`;
  if (/^(AS|RDI)/.test(text)) return text.replace(/^\D+/, "$&:");
  const [, block, qualifier] = /^(\S+)(?: \(SAFI (\d)\))?$/.exec(text);
  return `IPv${block.includes(":") ? 6 : 4}${qualifier ? `-SAFI:${qualifier}` : ""}:${block}`;
}

function certificate(level, resources) {
  const above = Math.max(level - 1, 0);
  const fields = {
    serial: 1n,
    issuerName: encodeCommonName(`level ${above}`),
    subjectName: encodeCommonName(`level ${level}`),
    notBefore: NOT_BEFORE,
    notAfter: NOT_AFTER,
    publicKey: publicKeyOf(testKey(level)),
    extensions: [basicConstraintsExtension({ ca: true }), ...resourceExtensions(resources)],
  };
  return encodePem(
    "CERTIFICATE",
    signX509Certificate(fields, { privateKey: testKey(above), digest: "sha256" }),
  );
}

needing(["openssl"], () => {
  test("we read what it writes, and write the same octets", () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "key.pem"), testKey(0).export({ format: "pem", type: "pkcs8" }));
    const property = fc.property(resourceTexts, (texts) => {
      const words = texts.map(inOpensslWords);
      const extensions = [
        ["sbgp-ipAddrBlock", words.filter((word) => word.startsWith("IP"))],
        ["sbgp-autonomousSysNum", words.filter((word) => !word.startsWith("IP"))],
      ].flatMap(([name, list]) => (list.length === 0 ? [] : ["-addext", `${name}=critical,${list}`]));
      const args = [..."req -x509 -key key.pem -subj /CN=x -outform der".split(" "), ...extensions];
      const theirs = decodeX509Certificate(execFileSync("openssl", args, { cwd })).extensions;
      const resources = parseResources(texts);
      expect(resourcesOf(theirs)).toEqual(resources);
      for (const ours of resourceExtensions(resources)) expect(ours).toEqual(theirs.get(ours.oid));
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  const anchor = ["10.0.0.0/8", "172.16.0.0/12 (SAFI 1)", "2001:db8::/32", "AS64496-64511", "RDI1-9"];

  test.each([
    [true, anchor, anchor],
    [true, ["10.0.0.5-10.0.9.7", "AS64500"], ["10.0.9.7/32"]],
    [
      true,
      ["ipv4:inherit", "ipv6:inherit", "as:inherit"],
      ["10.255.0.0/16", "2001:db8:ffff::/48", "AS64511"],
    ],
    [true, ["ipv4/1:inherit", "rdi:inherit"], ["172.31.0.0/16 (SAFI 1)", "RDI9"]],
    [false, ["10.0.0.5-10.0.9.7"], ["10.0.9.7-10.0.9.8"]],
    [false, ["10.0.0.0/24", "10.0.2.0/24"], ["10.0.0.0-10.0.2.255"]],
    [false, ["ipv4:inherit"], ["11.0.0.0/8"]],
    [false, ["as:inherit"], ["AS64495-64496"]],
    [false, ["10.0.0.0/8"], ["2001:db8::/32"]],
    [false, ["10.0.0.0/8"], ["AS64500"]],
    [false, ["AS64500", "RDI1"], ["RDI2"]],
    [false, ["ipv4/1:inherit"], ["172.16.0.0/12 (SAFI 2)"]],
    [false, ["10.0.0.0/8"], ["10.0.0.0/8 (SAFI 1)"]],
    [false, ["10.0.0.0/7"], ["10.0.0.0/8"]],
  ])("subsumed is %s for both, from %s down to %s", (subsumed, middle, last) => {
    const path = [anchor, middle, last].map(parseResources);
    let held = inheritResources(path[0], NO_RESOURCES);
    const ours = path.slice(1).every((stated) => {
      const excess = findExcess(stated, held);
      held = inheritResources(stated, held);
      return excess === undefined;
    });
    const cwd = scratchFolder();
    for (const [level, resources] of path.entries())
      writeFileSync(join(cwd, `${level}.pem`), certificate(level, resources));
    const theirs = spawnSync("openssl", "verify -CAfile 0.pem -untrusted 1.pem 2.pem".split(" "), {
      cwd,
      encoding: "utf8",
    });
    expect(ours).toBe(subsumed);
    expect(theirs.stdout + theirs.stderr).toMatch(subsumed ? /OK/ : /not subset of parent's resources/);
  });
});
