import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { formatPrefix, parseAddress } from "@sobgp/bgp-wire";
import { IXP_FILTERS } from "@sobgp/rib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/cli.ts";
import { loadConfig } from "../src/config/load.ts";
import { InputError } from "../src/input/input-error.ts";

const HEAD = "asn: 64500\nrouterId: 192.0.2.1\n";
const load = (text, folder = "/etc/sobgp") => loadConfig(join(folder, "sobgp.yaml"), HEAD + text);
const withNeighbor = (keys, rest = "") =>
  `neighbors:\n  - {address: 192.0.2.11, asn: 64511, ${keys}}\n${rest}`;
const neighbor = (keys, rest, folder) => load(withNeighbor(keys, rest), folder).neighbors[0];
const ranges = (list) =>
  list.map((each) => `${formatPrefix(each.prefix)} ${each.minLength}-${each.maxLength}`);

function faultIn(text) {
  try {
    load(text);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message.replaceAll("/etc/sobgp/sobgp.yaml:", "");
  }
  return undefined;
}

describe("values", () => {
  test.each([
    ["64511", 64511],
    ["AS64511", 64511],
    ["1.10", 65546],
    ["1.1", 65537],
    ["1.0", 65536],
    ["064511", 64511],
    ["4294967294", 4294967294],
  ])("the AS %s is %d", (typed, asn) => {
    expect(load(`neighbors: [{address: 192.0.2.11, asn: ${typed}}]`).neighbors[0].asn).toBe(asn);
  });

  test.each(["007", "123456789012345678901234", "1e3", "0x1F", "1.50", "True", "false"])(
    "the password %s stays as typed",
    (typed) => {
      expect(neighbor(`password: ${typed}`).password.reveal().toString()).toBe(typed);
    },
  );

  test("paths are relative to the file", () => {
    expect(load("sobgp: {trustAnchors: a.pem, certificates: [../certs, /abs]}")).toMatchObject({
      stateDir: "/etc/sobgp/state",
      sobgp: { trustAnchors: ["/etc/sobgp/a.pem"], certificates: ["/etc/certs", "/abs"] },
    });
  });

  test("addresses get one spelling, and a link-local one keeps its interface", () => {
    const { neighbors } = load(
      "neighbors: [{address: '2001:DB8:0::1', asn: 1}, {address: 'FE80::1%eth0', asn: 2}]",
    );
    expect(neighbors.map((each) => each.name)).toEqual(["2001:db8::1", "fe80::1%eth0"]);
    expect(neighbors[1]).toMatchObject({ address: parseAddress("fe80::1"), zone: "eth0" });
  });

  test("tabs and no-break spaces may indent", () => {
    const clean = load("neighbors:\n  - address: 192.0.2.11\n    asn: 1\n");
    expect(load("neighbors:\n\t- address: 192.0.2.11\n\t  asn: 1\n")).toEqual(clean);
    expect(load("neighbors:\n\u00a0\u00a0- address:\u00a0192.0.2.11\n\u00a0 \u00a0 asn: 1\n")).toEqual(clean);
  });

  test("a fence pasted from a web page is ignored", () => {
    expect(loadConfig("/etc/sobgp/sobgp.yaml", `\`\`\`yaml\n${HEAD}\`\`\`\n`)).toEqual(load(""));
  });

  test("a tab whose width would decide the meaning is refused", () => {
    expect(faultIn("groups:\n  a:\n    sobgp:\n\tport: 1\n")).toMatch(/^6: .*tab/);
  });
});

describe("resolving", () => {
  test("a neighbor overrides its group, and that its parent", () => {
    const groups = "groups: {a: {holdTime: 30, port: 1, passive: yes}, b: {group: a, port: 2, holdTime: 60}}";
    expect(neighbor("group: b, holdTime: 9", groups)).toMatchObject({ holdTime: 9, port: 2, passive: true });
  });

  test("a password file overrides the group's password", () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "key"), "\ufeff0042\r\n");
    const { password } = neighbor("group: a, passwordFile: key", "groups: {a: {password: other}}", folder);
    expect(password.reveal().toString()).toBe("0042");
  });

  test("defaults follow the relation", () => {
    expect(neighbor("")).toMatchObject({
      relation: "client",
      nextHop: "strict",
      role: true,
      families: [4, 6],
    });
    expect(neighbor("relation: peer").nextHop).toBe("any");
    expect(neighbor("sobgp: true", "sobgp: {}")).toMatchObject({
      role: false,
      sobgp: { option: "certificates-first" },
    });
    expect(load("neighbors: [{address: 192.0.2.11, asn: 64500}]").neighbors[0].relation).toBe("internal");
  });

  test("each part of the preset can be changed or turned off", () => {
    expect(load("filters: ixp")).toMatchObject({ filters: IXP_FILTERS, blackhole: { noExport: true } });
    expect(load("filters: {preset: ixp, ipv4Length: false, bogonAsns: [7, 10-20]}").filters).toEqual({
      ...IXP_FILTERS,
      ipv4Length: undefined,
      bogonAsns: [
        [7, 7],
        [10, 20],
      ],
    });
    expect(load("filters: {maxPathLength: true}").filters).toMatchObject({
      maxPathLength: 32,
      bogonPrefixes: [],
    });
  });

  test("bgpq4 files add to the typed lists, and an empty one allows nothing", () => {
    const folder = scratchFolder();
    const entries =
      '{"prefix":"10.1.0.0\\/16","exact":true},{"prefix":"10.2.0.0\\/16","exact":false,"less-equal":24}';
    writeFileSync(join(folder, "p.json"), `{ "NN": [${entries}] }`);
    writeFileSync(join(folder, "o.json"), '{"NN": []}');
    const keys =
      "allowedPrefixes: [10.3.0.0/16 ge 20], allowedPrefixesFile: p.json, allowedOriginsFile: o.json";
    const { allowedPrefixes, allowedOrigins } = neighbor(keys, "", folder);
    expect(ranges(allowedPrefixes)).toEqual(["10.1.0.0/16 16-16", "10.2.0.0/16 16-24", "10.3.0.0/16 20-32"]);
    expect(allowedOrigins).toEqual([]);
  });
});

describe("faults", () => {
  test.each([
    ["neighbours: []", '3: neighbours: unknown key; did you mean "neighbors"?'],
    [withNeighbor("max_prefix: 1"), '4: neighbors[0].max_prefix: unknown key; did you mean "maxPrefixes"?'],
    [
      "filters:\n  preset: ixp\n  bogonASN: true",
      '5: filters.bogonASN: unknown key; did you mean "bogonAsns"?',
    ],
    [
      "announce:\n- 10.0.0.0/8\n- 10.1.2.3/16",
      '5: announce[1]: "10.1.2.3/16" has host bits set; did you mean 10.1.0.0/16?',
    ],
    ["neighbors:\n- address: 192.0.2.11", "4: neighbors[0].asn: is required"],
    [withNeighbor("password: “abc”"), "4: these are a word processor's curly quotes"],
    ["filters: {ipv4Length: [24, 8]}", "3: filters.ipv4Length: should give the shortest first"],
    ["filters: {ipv4Length: [24]}", "3: filters.ipv4Length: should be [shortest, longest]"],
    ["asn: 1", "3: is not valid YAML: this key is given twice"],
    ["http: 8179", "3: http: should be a mapping of keys to values, not a single value"],
    [withNeighbor("password: "), "4: neighbors[0].password: has no value"],
    [
      withNeighbor("group: member", "groups: {members: {}}"),
      'there is no group "member"; did you mean "members"?',
    ],
    ["groups: {a: {group: b}, b: {group: a}}", "inherits from itself"],
    [
      withNeighbor("group: a", "groups:\n  a:\n    localAddress: '::1'"),
      "7: groups.a.localAddress: ::1 cannot reach",
    ],
    [
      `${withNeighbor("")}  - {address: 192.0.2.11, asn: 2}`,
      "5: neighbors[1]: 192.0.2.11:179 is already on line 4",
    ],
    [withNeighbor("password: a, passwordFile: b"), "not both"],
    [withNeighbor("passwordFile: missing"), "4: neighbors[0].passwordFile: /etc/sobgp/missing: no such file"],
    [withNeighbor("holdTime: 2"), "must be 0, or at least 3"],
    [withNeighbor("sobgp: true"), 'without a top-level "sobgp" section'],
    [withNeighbor("sobgp: {option: validated-only}", "sobgp: {}"), "is for iBGP"],
    [withNeighbor("families: []"), "would carry nothing"],
    [withNeighbor("passive: true", "listen: []"), "could never connect"],
    [withNeighbor("description: caf\ufffd"), "4: holds a character that is not UTF-8"],
    ["neighbors: [{address: 'fe80::1', asn: 1}]", "needs its interface"],
    ["neighbors: [{address: 192.0.2.11, asn: 0}]", "RFC 7607"],
    ["rpki: {trustAnchors: [ta.tal]}", 'needs a "repository"'],
  ])("%j", (text, message) => {
    expect(faultIn(text)).toContain(message);
  });

  test("no message shows a password, however it is mistyped", () => {
    const noise = fc.string({ unit: fc.constantFrom(..."*&!@%`'\"\\{}[],:#|>? -"), maxLength: 3 });
    const frames = [
      (word) => `neighbors:\n  - address: 192.0.2.11\n    asn: 1\n    password: ${word}\n`,
      (word) => `neighbors:\n  - address: 192.0.2.11\n    asn: 1\n    password:${word}\n`,
      (word) => `neighbors:\n  - address: 192.0.2.11\n    asn: 1\n      password ${word}\n`,
      (word) => withNeighbor(`password: ${word}`),
      (word) => withNeighbor(`password ${word}`),
      (word) => withNeighbor(`pasword:${word}`),
    ];
    fc.assert(
      fc.property(fc.constantFrom(...frames), noise, noise, noise, (frame, before, within, after) => {
        expect(faultIn(frame(`${before}XYZ${within}XYZ${after}`)) ?? "").not.toContain("XYZ");
      }),
      { seed: 1, numRuns: 1500 },
    );
  });

  test("nor does printing the configuration", () => {
    const config = load(withNeighbor("password: hunter2"));
    expect(JSON.stringify(config) + inspect(config, { depth: null, showHidden: true })).not.toMatch(
      /hunter2|68 75 6e/,
    );
  });
});
