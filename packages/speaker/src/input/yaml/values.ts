// The building blocks of a YAML file's schema. A `title` names the kind of value in the reference.
import { parseAddress, parsePrefix, TextError } from "@sobgp/bgp-wire";
import * as z from "zod";
import { nearest } from "../nearest.ts";
import { parseInteger, parseUsableAsn } from "../numbers.ts";
import { parseSize } from "../size.ts";

export { parseInteger };

type Scalar = string | number | boolean;

/** A value that `parse` reads from its text, complaining with a TextError. */
export function parsed<T>(
  title: string,
  parse: (text: string) => T,
  forEditors: z.core.JSONSchema.JSONSchema = { type: "string" },
): z.ZodType<T, Scalar> {
  return z
    .custom<Scalar>()
    .transform((value, context) => {
      if (value === undefined || typeof value === "object") {
        context.addIssue({ code: "invalid_type", expected: title, input: value });
        return z.NEVER;
      }
      try {
        return parse(String(value));
      } catch (error) {
        if (!(error instanceof TextError)) throw error;
        context.addIssue({ code: "custom", message: error.message, input: value });
        return z.NEVER;
      }
    })
    .meta({ ...forEditors, title });
}

const TEXT_OR_NUMBER: z.core.JSONSchema.JSONSchema = { anyOf: [{ type: "string" }, { type: "number" }] };

/** Exactly as typed, also where YAML would see a number. */
export const text = parsed("text", (value) => value, TEXT_OR_NUMBER);
export const path = parsed("path", (value) => {
  if (value === "") throw new TextError(value, "is not a path");
  return value;
});
export const address = parsed("address", (value) => parseAddress(value.trim()));
export const prefix = parsed("prefix", (value) => parsePrefix(value.trim()));
export const size = parsed("size", parseSize, TEXT_OR_NUMBER);
export const asn = parsed("AS", parseUsableAsn, TEXT_OR_NUMBER);
export const flag = parsed("true or false", parseFlag, {
  anyOf: [{ type: "boolean" }, { enum: ["yes", "no", "on", "off"] }],
});

/** Undefined for what is neither yes nor no. */
export function flagOf(value: string): boolean | undefined {
  if (/^(true|yes|on)$/i.test(value)) return true;
  return /^(false|no|off)$/i.test(value) ? false : undefined;
}

function parseFlag(value: string): boolean {
  const result = flagOf(value);
  if (result === undefined) throw new TextError(value, "is neither true nor false");
  return result;
}

export function integer(minimum: number, maximum = 0xffffffff): z.ZodType<number, Scalar> {
  const parse = (value: string): number => parseInteger(value, minimum, maximum);
  return parsed("number", parse, { type: "integer", minimum, maximum });
}

/** One of a few words, among which `true` and `false` may be. */
export function oneOf<const T extends string | boolean>(...choices: T[]): z.ZodType<T, Scalar> {
  const parse = (value: string): T => {
    const choice = choices.find((each) => each === value.toLowerCase() || each === flagOf(value));
    if (choice !== undefined) return choice;
    const guess = nearest(value, choices.map(String));
    throw new TextError(value, `is not one of ${choices.join(", ")}; did you mean ${guess}?`);
  };
  return parsed(choices.join(" | "), parse, { enum: choices });
}

/** A single item needs no brackets, and a key with nothing under it is an empty list. */
export function list<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.preprocess(
    (value) => (value === undefined || Array.isArray(value) ? value : value === null ? [] : [value]),
    z.array(item),
  );
}

/** Refuses keys that it does not know, and names the nearest that it does. */
export function mapping<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) => (issue.code === "unrecognized_keys" ? Object.keys(shape).join(" ") : undefined),
  });
}
