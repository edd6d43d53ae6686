// The validity lists in a signer's current ASPolicycert (§4.5, §5.5).
import { isListedValid, type ValidityRange } from "../../formats/validity-list.ts";
import { type Fault, invalid } from "../verdict.ts";

/** Undefined if the signer has published none. */
export type ValidityList = readonly ValidityRange[] | undefined;

/** §4.4: without a list, every serial is accepted. */
export function allows(list: ValidityList, serial: number): boolean {
  return list === undefined || isListedValid(list, serial);
}

export function unlisted(
  list: ValidityList,
  signer: number,
  serial: number,
  kind: string,
): Fault | undefined {
  if (allows(list, serial)) return undefined;
  return invalid(
    "revoked",
    `the ${kind} validity list of AS${signer} does not have serial ${serial} as valid`,
  );
}

/** A serial in none of these gets the same answer from both lists. */
export function differingRanges(a: readonly ValidityRange[], b: readonly ValidityRange[]): ValidityRange[] {
  const text = ({ valid, first, count }: ValidityRange): string => `${valid} ${first} ${count}`;
  const [inA, inB] = [new Set(a.map(text)), new Set(b.map(text))];
  const shared = (list: Set<string>): string =>
    [...list].filter((range) => inA.has(range) && inB.has(range)).join();
  // The first match decides, so ranges that both lists have can be left out only if their order is the same.
  if (shared(inA) !== shared(inB)) return [...a, ...b];
  return [...a.filter((range) => !inB.has(text(range))), ...b.filter((range) => !inA.has(text(range)))];
}

const FEW_SERIALS = 256;

/** Undefined unless they are few. */
export function fewSerialsIn(ranges: readonly ValidityRange[]): number[] | undefined {
  if (ranges.reduce((sum, { count }) => sum + count, 0) > FEW_SERIALS) return undefined;
  return ranges.flatMap(({ first, count }) => Array.from({ length: count }, (_, index) => first + index));
}
