import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { formatAsPath, formatPrefix, TextError } from "@sobgp/bgp-wire";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/cli.ts";
import { readBytes, readJson, readText } from "../src/input/read-file.ts";
import { linesOf, openStream } from "../src/input/read-stream.ts";
import { parseRouteLine } from "../src/route-files/route-text.ts";
import { printable } from "../src/terminal/escape.ts";

function fileOf(content) {
  const file = join(scratchFolder(), "input");
  writeFileSync(file, content);
  return file;
}

async function allLines(stream) {
  const lines = [];
  for await (const batch of linesOf(await stream)) lines.push(...batch);
  return lines;
}

const TEXT = "one # café\n\ntwo\n";
const utf16 = (text) => Buffer.from(text, "utf16le");
const SAVED = {
  "a byte-order mark": Buffer.from(`\ufeff${TEXT}`),
  "UTF-16LE": utf16(`\ufeff${TEXT}`),
  "UTF-16BE": utf16(`\ufeff${TEXT}`).swap16(),
  "UTF-16 with no mark": utf16(TEXT),
  "a terminal's colors": Buffer.from(TEXT.replace("one", "\x1b[32mone\x1b[0m")),
  CRLF: Buffer.from(TEXT.replaceAll("\n", "\r\n")),
  CR: Buffer.from(TEXT.replaceAll("\n", "\r")),
};

describe.each(Object.entries(SAVED))("text saved with %s", (_name, bytes) => {
  test("reads the same, zipped or not", async () => {
    for (const file of [fileOf(bytes), fileOf(gzipSync(bytes))]) {
      expect(readText(file)).toBe(TEXT);
      expect(await allLines(openStream(file))).toEqual(TEXT.split("\n"));
    }
  });

  test("reads the same wherever the chunks end", async () => {
    for (let cut = 0; cut <= bytes.length; cut++) {
      const chunks = [bytes.subarray(0, cut), bytes.subarray(cut)];
      expect(await allLines({ file: "-", start: bytes, chunks })).toEqual(TEXT.split("\n"));
    }
  });
});

test("the size limit holds before and after unzipping", async () => {
  const plain = fileOf(Buffer.alloc(2049, "a\n"));
  const zipped = fileOf(gzipSync(Buffer.alloc(1 << 20, "a\n")));
  expect(readBytes(plain, 2049)).toHaveLength(2049);
  expect(() => readBytes(plain, 2048)).toThrow("holds more than the limit of 2 KB");
  expect(() => readBytes(zipped, 4096)).toThrow("unzips to more than the limit of 4 KB");
  expect(() => readBytes("/dev/zero", 1 << 20)).toThrow("more than the limit of 1 MB");
  await expect(allLines(openStream(zipped, 4096))).rejects.toThrow("unzips to more than the limit of 4 KB");
});

test("what cannot be read is named, with the cause", async () => {
  const folder = scratchFolder();
  expect(() => readText(folder)).toThrow(`${folder}: is a folder, not a file`);
  expect(() => readJson(fileOf('{\n"a": 1,\n}'))).toThrow(/input:3: is not valid JSON/);
  await expect(openStream(join(folder, "x"))).rejects.toThrow("x: no such file or directory");
  await expect(allLines(openStream(fileOf(gzipSync(TEXT).subarray(0, -9))))).rejects.toThrow(
    "gzip data is damaged",
  );
  await expect(allLines(openStream("/dev/zero"))).rejects.toThrow("/dev/zero:1: the line is over 1 MB long");
});

test.each([
  ["10.1.0.0/16 64511 64501 # note", "10.1.0.0/16 64511 64501"],
  ["\t2001:DB8::/32\u00a0AS64511  as 1.10 i", "2001:db8::/32 64511 65546"],
  ['"10.1.0.0/16";"64511 64501";', "10.1.0.0/16 64511 64501"],
  ["10.1.0.0/16 1 {2, 3} 4", "10.1.0.0/16 1 {2,3} 4"],
])("the route %j", (line, plain) => {
  const { prefix, asPath } = parseRouteLine(line);
  expect(`${formatPrefix(prefix)} ${formatAsPath(asPath)}`).toBe(plain);
});

test.each(["10.1.0.1/16 1", "10.1.0.0 1", "10.1.0.0/16 1 {2", "10.1.0.0/16 {}", "10.1.0.0/16 4294967296"])(
  "%j is no route",
  (line) => {
    expect(() => parseRouteLine(line)).toThrow(TextError);
  },
);

test("escaping leaves no control character, and no JSON value changed", () => {
  expect(printable("a\x1b[2J\u009b\u202eé")).toBe("a\\u001b[2J\\u009b\\u202eé");
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => {
      expect(printable(text)).not.toMatch(/\p{Cc}/u);
      expect(JSON.parse(printable(JSON.stringify(text)))).toBe(text);
    }),
    { seed: 1 },
  );
});
