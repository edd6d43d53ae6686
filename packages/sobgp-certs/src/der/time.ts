// The two forms of Time (RFC 5280 §4.1.2.5).
import { Tag } from "./tag.ts";

/** Undefined for anything but `YYMMDDHHMMSSZ` or `YYYYMMDDHHMMSSZ` naming a real moment. */
export function parseDerTime(tag: number, content: Uint8Array): number | undefined {
  if (content.length !== (tag === Tag.UtcTime ? 13 : 15) || content[content.length - 1] !== 0x5a)
    return undefined;
  const pairs = tag === Tag.UtcTime ? [content[0] < 0x35 ? 20 : 19] : [];
  for (let at = 0; at < content.length - 1; at += 2)
    pairs.push(digit(content[at]) * 10 + digit(content[at + 1]));
  const [century, year, month, day, hour, minute, second] = pairs;
  const date = new Date(0);
  date.setUTCFullYear(century * 100 + year, month - 1, day);
  const isReal = date.getUTCMonth() === month - 1 && hour < 24 && minute < 60 && second < 60;
  return isReal ? date.setUTCHours(hour, minute, second) : undefined;
}

function digit(octet: number): number {
  return octet >= 0x30 && octet <= 0x39 ? octet - 0x30 : Number.NaN;
}

/** UTCTime from 1950 through 2049, and GeneralizedTime for other years. */
export function formatDerTime(time: number): { tag: number; text: string } {
  const date = new Date(time);
  const year = date.getUTCFullYear();
  if (!(year >= 0 && year <= 9999))
    throw new RangeError("a certificate cannot hold a date past the year 9999");
  const text = `${date.toISOString().slice(0, 19).replace(/\D/g, "")}Z`;
  return year >= 1950 && year < 2050
    ? { tag: Tag.UtcTime, text: text.slice(2) }
    : { tag: Tag.GeneralizedTime, text };
}
