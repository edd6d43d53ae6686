import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { DecodeError } from "@sobgp/bgp-wire";
import { expect, test } from "vitest";
import { fuzz } from "./fuzz.ts";

const INPUTS = 10_000;

test("every parser answers changed inputs with a value or its own error", { timeout: 300_000 }, async () => {
  const script = fileURLToPath(new URL("run.js", import.meta.url));
  const { error, stdout } = await new Promise((resolve) =>
    execFile(process.execPath, [script, "--json", "--seed=1", `--inputs=${INPUTS}`], (error, stdout) =>
      resolve({ error, stdout }),
    ),
  );
  const results = stdout.match(/.+/g)?.map((line) => JSON.parse(line)) ?? [];
  expect(results.filter(({ findings }) => findings.length > 0)).toEqual([]);
  expect(error).toBeNull();
  // A fuzzer whose inputs all pass, or all fail at the door, tests little.
  expect(results.filter(({ accepted }) => accepted < INPUTS * 0.03 || accepted > INPUTS * 0.97)).toEqual([]);
});

test("an error of the wrong type is a finding, and so is any error about a value that was accepted", () => {
  const check = ({ bytes: [octet] }) => {
    if (octet === 1) throw new DecodeError("field", 0, "is refused");
    if (octet === 2) throw new RangeError("out of bounds");
    return () => {
      if (octet === 3) throw new DecodeError("field", 0, "was passed on");
    };
  };
  const target = { next: (dice) => ({ bytes: [dice.below(4)] }), refusal: DecodeError, check };
  const { findings } = fuzz(target, { inputs: 100, seed: 1 });
  expect(findings.map(({ bytes }) => bytes[0]).sort()).toEqual([2, 3]);
});
