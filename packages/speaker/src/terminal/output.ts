// All that commands print passes through here, and is escaped on the way.
import { once } from "node:events";
import { paint, type Toned } from "./color.ts";
import { printable } from "./escape.ts";
import { clearProgress } from "./progress.ts";

export type Span = string | Toned;

export function render(span: Span): string {
  return typeof span === "string" ? printable(span) : paint(span.tone, printable(span.text));
}

/** One line of results. */
export function print(...spans: readonly Span[]): void {
  printRaw(`${spans.map(render).join("")}\n`);
}

/** One value on one line. */
export function printJson(value: unknown): void {
  print(JSON.stringify(value, (_key, each) => (typeof each === "bigint" ? each.toString() : each)));
}

/** Plain values, one a line, in one write. */
export function printJsonLines(values: readonly unknown[]): void {
  printRaw(values.map((value) => `${printable(JSON.stringify(value))}\n`).join(""));
}

/** For what is already safe, such as PEM that we made. */
export function printRaw(content: string | Uint8Array): void {
  if (process.stdout.isTTY) clearProgress();
  process.stdout.write(content);
}

/** Await this between batches of a long listing, so that a slow reader costs no memory. */
export async function outputDrained(): Promise<void> {
  if (process.stdout.writableNeedDrain) await once(process.stdout, "drain");
}

/** A line for the user that is not a result. */
export function printNote(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

export function printWarning(message: string): void {
  printNote(`sobgp: warning: ${message}`);
}

/** Each line of the message is a fault of its own. */
export function printError(message: string): void {
  for (const line of message.split("\n")) printNote(`sobgp: ${line}`);
}
