import pino, { type Logger } from "pino";
import { printable } from "../terminal/escape.ts";

/** Past this, lines are dropped: a log that nobody reads must not stall the sessions or fill memory. */
const MAX_UNWRITTEN_BYTES = 4 << 20;

/** Logs to standard error: one JSON object a line, or plain lines on a terminal. */
export function createLogger(level: string): Logger {
  const { stderr } = process;
  const format = stderr.isTTY ? plainLine : (json: string): string => json.trimEnd();
  const write = (json: string): void => {
    // JSON leaves alone the C1 controls and the characters that reorder text.
    if (stderr.writableLength < MAX_UNWRITTEN_BYTES) stderr.write(`${printable(format(json))}\n`);
  };
  // pino's own destination is not used: on a full disk it keeps the process from exiting.
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    { write },
  );
}

function plainLine(json: string): string {
  const { time, level, neighbor, msg, ...fields } = JSON.parse(json) as Record<string, unknown>;
  const details = Object.entries(fields).map(([key, value]) => ` ${key}=${JSON.stringify(value)}`);
  const subject = neighbor === undefined ? "" : `${neighbor}: `;
  return `${time} ${String(level).padEnd(5)} ${subject}${msg ?? ""}${details.join("")}`;
}
