import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { printable } from "../../../terminal/escape.ts";
import type { PublicStatus } from "../../api.ts";
import type { Live } from "../client.ts";
import type { Params } from "../location.ts";

export interface ViewProps {
  readonly params: Params;
  readonly status: PublicStatus;
}

interface Titled {
  readonly title: string;
  /** Beside the title. */
  readonly aside?: ComponentChildren;
  readonly children?: ComponentChildren;
}

export function Page({ title, aside, json, children }: Titled & { json?: string }): JSX.Element {
  // It may come from a link that somebody else wrote.
  const shown = printable(title);
  useEffect(() => {
    document.title = `${shown} · looking glass`;
  }, [shown]);
  return (
    <>
      <div class="heading">
        <h1>{shown}</h1>
        {aside}
        {json && (
          <a class="json" href={json}>
            JSON
          </a>
        )}
      </div>
      {children}
    </>
  );
}

export function Card({ title, aside, children }: Titled): JSX.Element {
  return (
    <section class="card">
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

export function Loaded<Data>({
  live,
  children,
}: {
  live: Live<Data>;
  children: (data: Data) => ComponentChildren;
}): JSX.Element {
  const { data, error } = live;
  return (
    <>
      {error && <Notice>{error}</Notice>}
      {data ? children(data) : !error && <p class="empty">Loading…</p>}
    </>
  );
}

export function Notice({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="notice" role="alert">
      {children}
    </p>
  );
}

/** A row of a `<dl>`, left out if there is nothing to say. */
export function Fact({
  label,
  children,
}: {
  label: string;
  children: ComponentChildren;
}): JSX.Element | null {
  if (children === undefined || children === false || children === "") return null;
  return (
    <>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </>
  );
}
