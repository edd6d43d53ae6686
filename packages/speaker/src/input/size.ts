import { TextError } from "@sobgp/bgp-wire";

const UNITS = ["bytes", "KB", "MB", "GB", "TB"];

/** Reads `65535`, `256 KB` or `1.5GiB`. A kilobyte is 1,024 bytes. */
export function parseSize(text: string): number {
  const match = /^(\d+(?:\.\d+)?) ?(?:([KMGT])i?B?|B|bytes)?$/i.exec(text);
  const power = UNITS.indexOf(`${match?.[2]?.toUpperCase()}B`);
  const size = Math.floor(Number(match?.[1]) * 1024 ** Math.max(power, 0));
  if (!Number.isSafeInteger(size) || size < 1) throw new TextError(text, "is not a size such as 64 MB");
  return size;
}

export function formatSize(size: number): string {
  const power = UNITS.findLastIndex((_unit, index) => size % 1024 ** index === 0);
  return `${size / 1024 ** power} ${UNITS[power]}`;
}
