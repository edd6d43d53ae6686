// Turns what zod found into sentences.
import type { z } from "zod";
import { nearest } from "../nearest.ts";

export type KeyPath = readonly PropertyKey[];

export interface Fault {
  readonly path: KeyPath;
  readonly problem: string;
  readonly isUnknownKey?: boolean;
}

const KINDS: Readonly<Record<string, string>> = {
  object: "a mapping of keys to values",
  record: "a mapping of names to values",
  array: "a list",
};

export function faultsOf(issues: readonly z.core.$ZodIssue[], parent: KeyPath = []): Fault[] {
  return issues.flatMap((issue): Fault[] => {
    const path = [...parent, ...issue.path];
    switch (issue.code) {
      case "unrecognized_keys":
        return issue.keys.map((key) => ({
          path: [...path, key],
          problem: describeUnknownKey(key, issue.message),
          isUnknownKey: true,
        }));
      case "invalid_union":
        return issue.errors.length > 0
          ? faultsOf(intended(issue.errors), path)
          : [{ path, problem: issue.message }];
      case "invalid_type":
        return [{ path, problem: describeWrongKind(issue.expected, issue.input) }];
      default:
        return [{ path, problem: issue.message }];
    }
  });
}

export function formatPath(path: KeyPath): string {
  const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return steps.join("").replace(/^\./, "");
}

/** Of the forms that a value may take, the last whose shape it has: the others would only mislead. */
function intended(forms: readonly (readonly z.core.$ZodIssue[])[]): readonly z.core.$ZodIssue[] {
  const hasShape = (issues: readonly z.core.$ZodIssue[]): boolean =>
    !issues.some((issue) => issue.code === "invalid_type" && issue.path.length === 0);
  return forms.findLast(hasShape) ?? forms[0];
}

/** `mapping` puts the keys that it knows in the message; a plain zod object leaves its own sentence. */
function describeUnknownKey(key: string, message: string): string {
  if (key.includes(":")) return "unknown key; a colon needs a space after it";
  if (message.startsWith("Unrecognized key")) return "unknown key";
  return `unknown key; did you mean "${nearest(key, message.split(" "))}"?`;
}

function describeWrongKind(expected: string, input: unknown): string {
  if (input === undefined) return "is required";
  if (input === null) return "has no value";
  const found = Array.isArray(input) ? "a list" : typeof input === "object" ? "a mapping" : "a single value";
  return `should be ${KINDS[expected] ?? `a single value (${expected})`}, not ${found}`;
}
