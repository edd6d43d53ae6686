import { isatty } from "node:tty";
import pino, { type Logger } from "pino";
import { printable } from "../terminal/escape.ts";

const STDERR = 2;
/** Past this, lines are dropped: a log that nobody reads must not stall the sessions or fill memory. */
const MAX_UNWRITTEN_BYTES = 4 << 20;

/** Logs to standard error: one JSON object a line, or plain lines on a terminal. */
export function createLogger(level: string): Logger {
  const destination = pino.destination({ dest: STDERR, sync: false, maxLength: MAX_UNWRITTEN_BYTES });
  // A full disk is no reason to stop routing, and there is nowhere left to report it.
  destination.on("error", () => {});
  const format = isatty(STDERR) ? plainLine : (json: string): string => json.trimEnd();
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // JSON leaves alone the C1 controls and the characters that reorder text.
      hooks: { streamWrite: (json) => `${printable(format(json))}\n` },
    },
    destination,
  );
}

function plainLine(json: string): string {
  const { time, level, neighbor, msg, ...fields } = JSON.parse(json) as Record<string, unknown>;
  const details = Object.entries(fields).map(([key, value]) => ` ${key}=${JSON.stringify(value)}`);
  const subject = neighbor === undefined ? "" : `${neighbor}: `;
  return `${time} ${String(level).padEnd(5)} ${subject}${msg ?? ""}${details.join("")}`;
}
