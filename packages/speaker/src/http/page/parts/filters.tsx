import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { goTo, type Params, queryText, type ViewName } from "../location.ts";

export interface Field {
  readonly name: string;
  readonly label: string;
  /** An example of what to type, or with `choices`, what choosing nothing means. */
  readonly hint: string;
  /** Labels by value. */
  readonly choices?: Readonly<Record<string, string>>;
}

export function choicesOf(...values: string[]): Field["choices"] {
  return Object.fromEntries(values.map((value) => [value, value]));
}

/** A form whose fields are parameters of the link. A choice applies at once, and typing on Enter. */
export function Filters({
  view,
  params,
  fields,
}: {
  view: ViewName;
  params: Params;
  fields: readonly Field[];
}): JSX.Element {
  const [draft, setDraft] = useState(params);
  // `params` is a new object each time, and must not undo what is being typed.
  useLayoutEffect(() => setDraft(params), [queryText(params)]);
  const apply = (values: Params): void => goTo(view, { ...values, page: undefined });
  const submit = (event: Event): void => {
    event.preventDefault();
    apply(draft);
  };
  return (
    <form class="filters" onSubmit={submit}>
      {fields.map(({ name, label, hint, choices }) => (
        <div key={name}>
          <label for={`filter-${name}`}>{label}</label>
          {choices ? (
            <select
              id={`filter-${name}`}
              value={draft[name] ?? ""}
              onChange={({ currentTarget }) => apply({ ...draft, [name]: currentTarget.value })}
            >
              {Object.entries({ "": hint, ...choices }).map(([value, text]) => (
                <option key={value} value={value}>
                  {text}
                </option>
              ))}
            </select>
          ) : (
            <input
              id={`filter-${name}`}
              type="text"
              value={draft[name] ?? ""}
              placeholder={hint}
              spellcheck={false}
              onInput={({ currentTarget }) => setDraft({ ...draft, [name]: currentTarget.value })}
            />
          )}
        </div>
      ))}
      {fields.some(({ choices }) => !choices) && <button type="submit">Search</button>}
    </form>
  );
}
