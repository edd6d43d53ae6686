// Holds a page to its `console` blocks: each `$ command`, and the answer shown below it.

/** Columns are aligned only on a terminal. */
const tidyLines = (text) =>
  text
    .split("\n")
    .map((line) => line.trim().replace(/\s+/g, " "))
    .filter(Boolean);

/** `...` stands for any part of a line or, by itself, for any lines. */
function patternOf(lines) {
  const literal = (text) => text.replace(/[^\w ]/g, "\\$&");
  const parts = lines.map((line) =>
    line === "..." ? "(?:.*\n)*" : `${line.split("...").map(literal).join(".*")}\n`,
  );
  return new RegExp(`^${parts.join("")}$`);
}

export async function followTranscript(transcript, shell, expect) {
  for (const step of transcript.split(/^\$ /m).slice(1)) {
    const [command, ...answer] = step.split("\n");
    const shown = tidyLines(answer.join("\n"));
    const output = async () =>
      tidyLines((await shell(command)).stdout)
        .map((line) => `${line}\n`)
        .join("");
    // A command that is shown with no answer changes something. The others only ask, and may ask again.
    if (shown.length === 0) expect(await shell(command), command).toMatchObject({ status: 0 });
    else
      await expect
        .poll(output, { message: command, interval: 500, timeout: 60_000 })
        .toMatch(patternOf(shown));
  }
}
