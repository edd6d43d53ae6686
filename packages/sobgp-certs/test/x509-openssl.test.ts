// Our certificates, CRLs, requests and RFC 3779 extensions against OpenSSL's, in both directions.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/cli.ts";
import { needing } from "../../../test/support/needs.ts";
import {
  decodeCertificate,
  decodeEntitycertRequest,
  formatResources,
  parseResources,
  signEntitycertRequest,
} from "../src/index.ts";
import { resourceExtensions, resourcesOf } from "../src/resources/resource-extensions.ts";
import { decodeX509Certificate } from "../src/x509/certificate.ts";
import { World } from "./world.ts";

const world = new World();

function openssl(args, input) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "key.pem"), world.key(1).export({ format: "pem", type: "pkcs8" }));
  return execFileSync("openssl", args.flat(), { cwd, input, stdio: "pipe" });
}

const selfSigned = (...extensions) =>
  openssl([
    "req -x509 -key key.pem -subj /CN=x -outform der".split(" "),
    ...extensions.map((text) => ["-addext", text]),
  ]);
const AS_NAMES = ["subjectAltName", "issuerAltName"].map(
  (name) => `${name}=otherName:1.3.6.1.5.5.7.1.8;INTEGER:64500`,
);

needing(["openssl"], () => {
  test("both encode the same resources to the same octets", () => {
    const ipv4 = ["0.0.0.0-0.0.0.2", "5.0.0.0/16", "10.2.48.0-10.2.64.255", "129.64.0.0-255.255.255.255"];
    const addresses = [...ipv4.map((range) => `IPv4:${range}`), "IPv6:inherit"];
    const { extensions } = decodeX509Certificate(
      selfSigned(
        `sbgp-ipAddrBlock=critical,${addresses}`,
        "sbgp-autonomousSysNum=critical,AS:135,AS:3000-4294967295",
      ),
    );
    const text = [...ipv4, "ipv6:inherit", "AS135", "AS3000-4294967295"];
    expect(formatResources(resourcesOf(extensions))).toEqual(text);
    const ours = resourceExtensions(parseResources(text.toReversed()));
    expect(ours).toEqual(["1.3.6.1.5.5.7.1.7", "1.3.6.1.5.5.7.1.8"].map((oid) => extensions.get(oid)));
  });

  test("we read its Entitycert, unless that has a critical extension we do not know", () => {
    expect(decodeCertificate(selfSigned(...AS_NAMES))).toMatchObject({
      subject: 64500,
      signer: 64500,
      digest: "sha256",
    });
    expect(decodeCertificate(selfSigned(...AS_NAMES, "keyUsage=digitalSignature")).ca).toBe(false);
    expect(() => decodeCertificate(selfSigned(...AS_NAMES, "1.2.3.4=critical,DER:0500"))).toThrow(
      /1\.2\.3\.4/,
    );
    expect(() => decodeCertificate(selfSigned())).toThrow(/no AS number in subjectAltName/);
  });

  test("it reads our Entitycert and CRL", () => {
    const { bytes } = world.entitycert(1, 2, {
      ca: true,
      pathLength: 3,
      resources: ["2001:db8::/32"],
      serial: 2 ** 32 - 1,
    });
    const text = openssl(["x509 -inform der -text -noout".split(" ")], bytes).toString();
    for (const part of [
      "4294967295",
      "CA:TRUE, pathlen:3",
      "2001:db8::/32",
      "Digital Signature, Certificate Sign, CRL Sign",
    ]) {
      expect(text).toContain(part);
    }
    const crl = openssl(["crl -inform der -text -noout".split(" ")], world.crl(1, [0xbeef]).bytes);
    expect(crl.toString()).toContain("Serial Number: BEEF");
  });

  test("each accepts the other's request", () => {
    const ours = signEntitycertRequest(64500, world.key(1));
    expect(openssl(["req -inform der -verify -subject -noout".split(" ")], ours).toString()).toMatch(
      /CN ?= ?AS64500/,
    );
    const theirs = openssl(["req -new -key key.pem -subj /CN=x -outform der".split(" ")]);
    expect(decodeEntitycertRequest(theirs)).toMatchObject({ subject: undefined, provesPossession: true });
    theirs[theirs.length - 1] ^= 1;
    expect(decodeEntitycertRequest(theirs).provesPossession).toBe(false);
  });
});
