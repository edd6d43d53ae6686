// Numbers as they are typed, in a file or on the command line.
import { parseAsn, TextError } from "@sobgp/bgp-wire";

export function parseUsableAsn(value: string): number {
  const number = parseAsn(value);
  if (number === 0) throw new TextError(value, "is reserved, and cannot be used as an AS (RFC 7607)");
  return number;
}

export function parseInteger(value: string, minimum: number, maximum: number): number {
  const number = /^\+?\d[\d_]*$/.test(value) ? Number(value.replaceAll("_", "")) : Number.NaN;
  if (number >= minimum && number <= maximum) return number;
  throw new TextError(value, `is not a whole number from ${minimum} to ${maximum}`);
}

export function parseOid(value: string): string {
  const [first, second, ...rest] = value.split(".").map(Number);
  // The first two arcs share one number (X.690 §8.19.4), and node-forge writes none above 32 bits.
  const fits =
    (first === 2 || second < 40) && [first * 40 + second, ...rest].every((arc) => arc <= 0xffffffff);
  if (/^[0-2](\.(0|[1-9]\d*))+$/.test(value) && fits) return value;
  throw new TextError(value, "is not an object identifier such as 1.3.6.1.4.1.32473.1.1");
}
