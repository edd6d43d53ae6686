// What `cert inspect` says of an object: plain data, printed as JSON or as an outline.
import { print } from "../terminal/output.ts";

type Value = string | number | boolean | undefined;

export interface Description {
  readonly [field: string]: Value | Description | readonly (Value | Description)[];
}

export function printDescription(description: Description, indent = "  "): void {
  const fields = Object.entries(description)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ({ label: name.replace(/[A-Z]/g, (first) => ` ${first.toLowerCase()}`), value }));
  const width = Math.max(...fields.map(({ label }) => label.length)) + 2;
  for (const { label, value } of fields) {
    const items = [value].flat();
    const nested = items.filter((item) => typeof item === "object");
    if (nested.length === 0) print(indent, label.padEnd(width), items.map(formatValue).join(", ") || "none");
    for (const item of nested) {
      print(indent, label);
      printDescription(item, `${indent}  `);
    }
  }
}

function formatValue(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  return String(value);
}
