// Validity lists (§6.1.8.1): which of a signer's serial numbers still count.
import type { ByteReader, ByteWriter } from "@sobgp/bgp-wire";
import { fitting, trimmed } from "./tlv.ts";

export interface ValidityRange {
  readonly valid: boolean;
  readonly first: number;
  readonly count: number;
}

/** As in §6.1.8.1; §8.3.1 has other numbers. */
const RangeType = { valid: 0, invalid: 1 } as const;
const MAX_COUNT = 0xffff;
const SERIAL_SPACE = 2 ** 32;

/** The first range that matches decides, and a serial that none matches is not valid (§4.5). */
export function isListedValid(ranges: readonly ValidityRange[], serial: number): boolean {
  return ranges.find(({ first, count }) => serial >= first && serial - first < count)?.valid ?? false;
}

/**
 * A list in which every serial from `first` to well past `last` is valid, except the revoked ones.
 * Reaching ahead lets a new certificate count before the next list has arrived.
 */
export function validityListOf(first: number, last: number, revoked: Iterable<number>): ValidityRange[] {
  const runs: { first: number; count: number }[] = [];
  for (const serial of [...new Set(revoked)].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run !== undefined && run.first + run.count === serial && run.count < MAX_COUNT) run.count++;
    else runs.push({ first: serial, count: 1 });
  }
  const ranges: ValidityRange[] = runs.map((run) => ({ valid: false, ...run }));
  const end = Math.min(last + MAX_COUNT / 2, SERIAL_SPACE);
  for (let start = first; start < end; start += MAX_COUNT) {
    ranges.push({ valid: true, first: start, count: Math.min(MAX_COUNT, SERIAL_SPACE - start) });
  }
  return ranges;
}

export function readValidityList(value: ByteReader, field: string): readonly ValidityRange[] {
  const ranges: ValidityRange[] = [];
  while (value.remaining > 0) {
    const type = value.u16(field);
    if (type > RangeType.invalid) value.fail(field, `range type ${type} is neither VALID nor INVALID`);
    const count = value.u16(field);
    ranges.push({ valid: type === RangeType.valid, first: value.u32(field), count });
  }
  return trimmed(ranges);
}

export function writeValidityList(writer: ByteWriter, ranges: readonly ValidityRange[]): void {
  for (const { valid, first, count } of ranges) {
    writer.u16(valid ? RangeType.valid : RangeType.invalid);
    writer.u16(fitting(count, 16)).u32(fitting(first, 32));
  }
}
