// Options that several commands share.
import { TextError } from "@sobgp/bgp-wire";
import type { Options } from "yargs";

export const configOption = {
  alias: "c",
  type: "string",
  requiresArg: true,
  default: "sobgp.yaml",
  describe: "The configuration file",
} as const satisfies Options;

export const jsonOption = {
  type: "boolean",
  default: false,
  describe: "Print JSON",
} as const satisfies Options;

/** Gives milliseconds since the epoch, or undefined for now. */
export const atOption = {
  type: "string",
  requiresArg: true,
  describe: "Judge as at this ISO 8601 time (UTC unless it has an offset), not now",
  coerce: parseTime,
} as const satisfies Options;

const ISO_8601 =
  /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ](\d\d):?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)? ?(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/i;

export function parseTime(text: string): number {
  const [, year, month, day, hour = "00", minute = "00", second = "00", fraction = "0", ...zone] =
    ISO_8601.exec(text.trim()) ?? [];
  const date = `${year}-${month}-${day}`;
  const time = Date.parse(
    `${date}T${hour}:${minute}:${second}.${fraction}${zone[0] ?? "+00"}:${zone[1] ?? "00"}`,
  );
  // Date.parse takes 30 February for a day in March.
  if (Number.isNaN(time) || !new Date(date).toISOString().startsWith(date)) {
    throw new TextError(text, "is not an ISO 8601 time such as 2030-01-31T12:00:00Z");
  }
  return time;
}

export const relationOption = {
  type: "string",
  requiresArg: true,
  choices: ["client", "customer", "peer", "provider", "route-server", "internal"],
  default: "client",
  describe: "What the neighbor that sends the route is to us",
} as const satisfies Options;

export function textOption(describe: string): { type: "string"; requiresArg: true; describe: string } {
  return { type: "string", requiresArg: true, describe };
}

export const pageOptions = {
  offset: textOption("Skip this many"),
  limit: textOption("List at most this many"),
};
