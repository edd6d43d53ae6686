// Renders a JSON Schema as Markdown: one table for each mapping.

const formsOf = (schema) => (schema.anyOf && !schema.title ? schema.anyOf.flatMap(formsOf) : [schema]);

/** The mapping that a value may be, or be a list of. */
function mappingIn(schema) {
  for (const form of formsOf(schema)) {
    const found = form.properties ? form : form.items && mappingIn(form.items);
    if (found) return found;
  }
  return undefined;
}

const anchorOf = (path) => path.toLowerCase().replaceAll(".", "");

function kindOf(schema, path) {
  const kinds = formsOf(schema)
    .filter((form) => form.type !== "null")
    .map((form) => {
      if (form.enum) return form.enum.map((word) => `\`${word}\``).join(", ");
      if (form.title) return form.title;
      if (form.items) return `list of ${kindOf(form.items, path).replaceAll("; or ", " or ")}`;
      return form.properties ? `[mapping](#${anchorOf(path)})` : "mapping";
    });
  return kinds.join("; or ");
}

function defaultOf(value, isRequired) {
  if (isRequired) return "required";
  if (value === undefined || (typeof value === "object" && Object.keys(value).length === 0)) return "";
  return `\`${typeof value === "string" ? value : JSON.stringify(value).replaceAll(",", ", ")}\``;
}

/** `defaults` holds, by path, those that are applied after the schema. */
export function schemaTables(mapping, defaults, path = "") {
  const keys = Object.entries(mapping.properties).map(([key, schema]) => [
    key,
    schema,
    path ? `${path}.${key}` : key,
  ]);
  const rows = keys.map(([key, schema, inner]) => {
    if (!schema.description) throw new Error(`${inner} has no description`);
    const value = defaultOf(schema.default ?? defaults[path]?.[key], mapping.required?.includes(key));
    return `| \`${key}\` | ${kindOf(schema, inner)} | ${value} | ${schema.description.replaceAll("|", "\\|")} |`;
  });
  const table = [
    `### ${path || "Top level"}`,
    "",
    "| Key | Value | Default | Meaning |",
    "|---|---|---|---|",
    ...rows,
  ];
  const nested = keys
    .filter(([, schema]) => mappingIn(schema))
    .map(([, schema, inner]) => schemaTables(mappingIn(schema), defaults, inner));
  return [table.join("\n"), ...nested].join("\n\n");
}
