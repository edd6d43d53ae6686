/** A password. JSON, logs and `console.log` cannot see into it; comparing two needs `reveal()` too. */
export class Secret {
  readonly #bytes: Buffer;

  constructor(text: string) {
    this.#bytes = Buffer.from(text);
  }

  reveal(): Buffer {
    return this.#bytes;
  }

  toJSON(): string {
    return "(hidden)";
  }
}
