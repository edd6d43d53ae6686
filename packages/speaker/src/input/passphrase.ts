// A passphrase comes from a file or the keyboard, never from the command line, which other users can see.
import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { NOT_UTF8 } from "./encoding.ts";
import { InputError } from "./input-error.ts";
import { readText } from "./read-file.ts";

/** The first line of `file`, or else what is typed. `option` is the flag to suggest where nobody can type. */
export async function readPassphrase(
  file: string | undefined,
  option: string,
  prompt: string,
): Promise<string> {
  if (file === undefined && !process.stdin.isTTY) {
    throw new InputError("-", `is not a terminal, so give the passphrase with ${option}`);
  }
  const passphrase = file === undefined ? await askUnseen(prompt) : readText(file).split("\n")[0];
  if (passphrase === "") throw new InputError(file ?? "-", "the passphrase is empty");
  if (passphrase.includes("\ufffd")) throw new InputError(file ?? "-", NOT_UTF8);
  return passphrase;
}

/** One that is typed is asked for twice. */
export async function readNewPassphrase(file: string | undefined, option: string): Promise<string> {
  const passphrase = await readPassphrase(file, option, "New passphrase: ");
  if (file === undefined && passphrase !== (await askUnseen("Once more: "))) {
    throw new InputError("-", "the two passphrases differ");
  }
  return passphrase;
}

async function askUnseen(prompt: string): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const keyboard = createInterface({ input: process.stdin, output: nowhere, terminal: true });
  process.stderr.write(prompt);
  try {
    // Ctrl-C and Ctrl-D close the interface, and leave the question unanswered.
    const closed = new Promise<string>((resolve) => keyboard.once("close", () => resolve("")));
    return await Promise.race([keyboard.question(""), closed]);
  } finally {
    keyboard.close();
    process.stderr.write("\n");
  }
}
