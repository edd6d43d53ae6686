import type { JSX } from "preact";
import { formatCount } from "../format.ts";
import { goTo, linkTo, type Params, type Query, type ViewName } from "../location.ts";

export const PAGE_SIZE = 50;

interface Props {
  readonly view: ViewName;
  readonly params: Params;
  readonly total: number;
  readonly size?: number;
}

function pageOf({ page }: Params): number {
  return /^[1-9]\d{0,6}$/.test(page ?? "") ? Number(page) : 1;
}

/** The API's query for the page that a link names. */
export function paged(params: Params, size = PAGE_SIZE): Query & { offset: number } {
  return { ...params, page: undefined, offset: (pageOf(params) - 1) * size, limit: size };
}

export function Pager({ view, params, total, size = PAGE_SIZE }: Props): JSX.Element | null {
  const page = pageOf(params);
  const last = Math.max(1, Math.ceil(total / size));
  if (last === 1 && page === 1) return null;
  const queryOf = (to: number): Query => ({ ...params, page: to > 1 ? Math.min(to, last) : undefined });
  const step = (label: string, to: number): JSX.Element =>
    to === page || to < 1 || to > last ? (
      <span class="faint">{label}</span>
    ) : (
      <a href={linkTo(view, queryOf(to))}>{label}</a>
    );
  return (
    <nav class="pager" aria-label="Pages">
      {step("First", 1)}
      {step("Previous", Math.min(page - 1, last))}
      <label>
        Page{" "}
        <input
          key={page}
          type="number"
          min={1}
          max={last}
          defaultValue={page}
          onChange={({ currentTarget }) => goTo(view, queryOf(Math.floor(currentTarget.valueAsNumber)))}
        />{" "}
        of {formatCount(last)}
      </label>
      {step("Next", page + 1)}
      {step("Last", last)}
    </nav>
  );
}
