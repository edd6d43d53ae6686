const CODES = { good: 32, bad: 31, doubtful: 33, strong: 1, faint: 2 } as const;

export type Tone = keyof typeof CODES;

/** Text with a tone, which shows only on a terminal. */
export interface Toned {
  readonly text: string;
  readonly tone: Tone | undefined;
}

export function toned(tone: Tone | undefined, text: string): Toned {
  return { text, tone };
}

/** For standard output. Honors NO_COLOR and TERM=dumb. */
export function paint(tone: Tone | undefined, text: string): string {
  if (tone === undefined || !process.stdout.isTTY || !process.stdout.hasColors()) return text;
  return `\x1b[${CODES[tone]}m${text}\x1b[0m`;
}
