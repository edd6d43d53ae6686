/** Text that is not the address, prefix, AS number or community it should be. */
export class TextError extends Error {
  override name = "TextError";

  constructor(text: string, problem: string) {
    super(`${JSON.stringify(text.slice(0, 80))} ${problem}`);
  }
}
