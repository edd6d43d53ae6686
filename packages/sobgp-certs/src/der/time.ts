// The two forms of Time (RFC 5280 §4.1.2.5).
import { Tag } from "./tag.ts";

const ZERO = 0x30;
const ZULU = 0x5a;
/** Date.UTC takes the years up to 99 for those from 1900; the calendar repeats after 400. */
const FOUR_CENTURIES = Date.UTC(2400, 0) - Date.UTC(2000, 0);

/** Undefined for anything but `YYMMDDHHMMSSZ` or `YYYYMMDDHHMMSSZ` naming a real moment. */
export function parseDerTime(tag: number, bytes: Uint8Array, start: number, end: number): number | undefined {
  const isUtcTime = tag === Tag.UtcTime;
  if (end - start !== (isUtcTime ? 13 : 15) || bytes[end - 1] !== ZULU) return undefined;
  for (let at = start; at < end - 1; at++) if (bytes[at] < ZERO || bytes[at] > ZERO + 9) return undefined;
  const pair = (fromEnd: number): number =>
    (bytes[end - fromEnd] - ZERO) * 10 + bytes[end - fromEnd + 1] - ZERO;
  const impliedCentury = pair(13) < 50 ? 20 : 19;
  const year = 100 * (isUtcTime ? impliedCentury : pair(15)) + pair(13);
  const [month, day, hour, minute, second] = [pair(11), pair(9), pair(7), pair(5), pair(3)];
  if (month < 1 || month > 12 || day < 1 || hour > 23 || minute > 59 || second > 59) return undefined;
  const time = Date.UTC(year + 400, month - 1, day, hour, minute, second);
  return day <= 28 || time < Date.UTC(year + 400, month) ? time - FOUR_CENTURIES : undefined;
}
