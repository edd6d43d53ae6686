import { dirname, resolve } from "node:path";
import { isAlias, isMap, isNode, isScalar, isSeq } from "yaml";
import type { z } from "zod";
import { InputError } from "../input-error.ts";
import { readText } from "../read-file.ts";
import { type Fault, faultsOf, formatPath, type KeyPath } from "./faults.ts";
import { parseYaml, SECRET, type YamlTree } from "./syntax.ts";

const MAX_FAULTS = 20;

/** A YAML file that has passed its schema, and can still say on which line each value stands. */
export class YamlFile<T> {
  readonly file: string;
  readonly value: T;
  readonly #lines: readonly string[];
  readonly #tree: YamlTree;

  /** Throws an InputError with one line for each fault. */
  constructor(file: string, schema: z.ZodType<T>, text = readText(file)) {
    this.file = file;
    this.#lines = text.split("\n");
    this.#tree = parseYaml(file, text);
    if (this.#tree.data === null) throw new InputError(file, "is empty");
    const result = schema.safeParse(this.#tree.data, { reportInput: true });
    if (!result.success) throw this.#errorFor(faultsOf(result.error.issues));
    this.value = result.data;
  }

  /** Paths in a file are relative to that file. */
  resolve(path: string): string {
    return resolve(dirname(this.file), path);
  }

  /** For what a schema cannot see, such as two values that contradict each other. */
  error(path: KeyPath, problem: string): InputError {
    return this.#errorFor([{ path, problem }]);
  }

  /** The line of the value, or of the nearest thing around it that is there. */
  lineOf(path: KeyPath): number {
    const { document, lineAt } = this.#tree;
    let node: unknown = document.contents;
    let marker = node;
    for (const key of path) {
      if (isAlias(node)) node = node.resolve(document);
      if (isSeq(node) && typeof key === "number") {
        node = node.items[key];
        marker = node ?? marker;
      } else if (isMap(node) && typeof key === "string") {
        const pair = node.items.find((item) => isScalar(item.key) && String(item.key.value) === key);
        node = pair?.value;
        marker = pair?.key ?? marker;
      }
    }
    return lineAt((isNode(marker) && marker.range?.[0]) || 0);
  }

  #errorFor(faults: readonly Fault[]): InputError {
    // A misspelt key is also a missing one, and the spelling is the cause.
    const ordered = faults.toSorted((a, b) => Number(b.isUnknownKey ?? 0) - Number(a.isUnknownKey ?? 0));
    const [first, ...others] = ordered.slice(0, MAX_FAULTS).map((fault) => this.#place(fault));
    for (const other of others) first.message += `\n${other.message}`;
    if (faults.length > MAX_FAULTS) first.message += `\nand ${faults.length - MAX_FAULTS} more faults`;
    return first;
  }

  /** A slip of punctuation can make a password part of a key, or of the value before it. */
  #place({ path, problem, isUnknownKey }: Fault): InputError {
    const line = this.lineOf(path);
    const source = this.#lines[line - 1] ?? "";
    const secretAt = source.search(SECRET);
    const key = String(path.at(-1));
    if (isUnknownKey && secretAt >= 0 && source.includes(key, secretAt) && !source.includes(`${key}: `)) {
      const advice = "put a space after each colon, and a password in 'single quotes'";
      return new InputError(this.file, `unknown key; ${advice}`, line);
    }
    const safe = problem.replace(/^"(?:[^"\\]|\\.)*"/, (quoted) =>
      SECRET.test(quoted) ? "the value" : quoted,
    );
    return new InputError(this.file, path.length > 0 ? `${formatPath(path)}: ${safe}` : safe, line);
  }
}
