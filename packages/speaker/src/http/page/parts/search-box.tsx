import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { goTo } from "../location.ts";

/** Plain or asdot, with or without the "AS". */
const AS_NUMBER = /^(?:AS\s*)?(\d+(?:\.\d+)?)$/i;

/** The slash key puts the cursor here. */
export function SearchBox(): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const focus = (event: KeyboardEvent): void => {
      if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target instanceof HTMLInputElement)
        return;
      event.preventDefault();
      input.current?.focus();
      input.current?.select();
    };
    document.addEventListener("keydown", focus);
    return () => document.removeEventListener("keydown", focus);
  }, []);
  const submit = (event: Event): void => {
    event.preventDefault();
    const typed = input.current?.value.trim();
    const asn = typed?.match(AS_NUMBER)?.[1];
    if (asn) goTo("as", { as: asn });
    else if (typed) goTo("explain", { prefix: typed });
  };
  return (
    <form class="search" onSubmit={submit}>
      <input
        ref={input}
        type="search"
        aria-label="Look up a prefix, address or AS"
        aria-keyshortcuts="/"
        placeholder="Prefix, address or AS"
        spellcheck={false}
      />
    </form>
  );
}
