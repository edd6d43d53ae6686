// YAML, read so that nothing typed is lost or changed.
import { isDeepStrictEqual } from "node:util";
import { type Document, LineCounter, type Node, parseDocument, visit, type YAMLError } from "yaml";
import { NOT_UTF8 } from "../encoding.ts";
import { InputError } from "../input-error.ts";

/** No message quotes text that matches this, or the rest of its line. */
export const SECRET = /pa?s+w(?!ordFile)|passphrase|secret|md5|PRIVATE KEY/i;

const TAB_WIDTHS = [2, 4, 8];
const PROBLEMS: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: "a tab indents this line, and its width is unclear; indent with spaces",
  DUPLICATE_KEY: "this key is given twice",
  MULTIPLE_DOCS: "a second document starts here; remove the ---",
  BLOCK_AS_IMPLICIT_KEY:
    "check the indentation here and on the next line, and quote a value that holds a colon",
};

export interface YamlTree {
  readonly document: Document;
  readonly data: unknown;
  lineAt(offset: number): number;
}

export function parseYaml(file: string, typed: string): YamlTree {
  // Text copied from a web page is indented with no-break spaces, and may bring its fence along.
  const text = typed
    .replace(/^```\w*[ \t]*$/gm, "")
    .replace(/^[ \t\u00a0-]+|(?<=:)\u00a0|\u00a0+$/gm, (run) => run.replaceAll("\u00a0", " "));
  try {
    return parseExactly(file, text);
  } catch (error) {
    // Tabs are forbidden, but harmless if the file has one meaning whatever their width.
    const readings = TAB_WIDTHS.flatMap((width) => tryWithTabWidth(file, text, width));
    if (readings.length > 0 && readings.every(({ data }) => isDeepStrictEqual(data, readings[0].data))) {
      return readings[0];
    }
    throw error;
  }
}

function tryWithTabWidth(file: string, text: string, width: number): YamlTree[] {
  try {
    return [
      parseExactly(
        file,
        text.replace(/^[ \t]+/gm, (run) => run.replaceAll("\t", " ".repeat(width))),
      ),
    ];
  } catch {
    return [];
  }
}

function parseExactly(file: string, text: string): YamlTree {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false, logLevel: "error" });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const fail = (offset: number, problem: string): never => {
    throw new InputError(file, problem, lineAt(offset));
  };
  const failAt = (node: Node, problem: string): never => fail(node.range?.[0] ?? 0, problem);

  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const line = text.split("\n")[lineAt(fault.pos[0]) - 1] ?? "";
    const problem = SECRET.test(line) ? "put a value with punctuation in 'single quotes'" : fault.message;
    fail(fault.pos[0], `is not valid YAML: ${PROBLEMS[fault.code] ?? problem}`);
  }
  visit(document, {
    Alias(_key, node): void {
      if (!node.resolve(document))
        failAt(node, "a value that starts with * must be quoted, or name an &anchor");
    },
    Scalar(_key, node): void {
      if (node.source?.includes("\ufffd")) failAt(node, NOT_UTF8);
      if (node.type === "PLAIN" && /^[“‘„].*[”’“]$/.test(node.source ?? "")) {
        failAt(node, "these are a word processor's curly quotes; type straight ones");
      }
      // As numbers, the AS 1.10 and the password 007 would become 1.1 and 7.
      const isConverted = typeof node.value === "number" || typeof node.value === "boolean";
      if (isConverted && String(node.value) !== node.source) node.value = node.source;
    },
  });
  try {
    return { document, lineAt, data: document.toJS({ maxAliasCount: 10_000 }) };
  } catch (error) {
    throw new InputError(file, `is not valid YAML: ${(error as Error).message}`);
  }
}
