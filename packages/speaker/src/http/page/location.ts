// All that a view shows is in the URL's fragment, so a link can be shared, and a proxy may add any path.
import { useEffect, useState } from "preact/hooks";

export type Query = Readonly<Record<string, string | number | boolean | undefined>>;

/** A query as it is read back. */
export type Params = Readonly<Record<string, string | undefined>>;

export type ViewName =
  "" | "neighbors" | "neighbor" | "routes" | "explain" | "certificates" | "certificate" | "as";

export interface Place {
  readonly view: string;
  readonly params: Params;
}

export function queryText(query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const text = new URLSearchParams(given.map(([key, value]) => [key, String(value)])).toString();
  // Both are allowed in a query, and prefixes are full of them.
  return text && `?${text.replaceAll("%2F", "/").replaceAll("%3A", ":")}`;
}

export function linkTo(view: ViewName, query: Query = {}): string {
  return `#/${view}${queryText(query)}`;
}

export function goTo(view: ViewName, query: Query): void {
  location.hash = linkTo(view, query);
}

export function usePlace(): Place {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => setHash(location.hash);
    window.addEventListener("hashchange", follow);
    follow();
    return () => window.removeEventListener("hashchange", follow);
  }, []);
  const [path] = hash.split("?", 1);
  return {
    view: path.replace(/^#\/?/, ""),
    params: Object.fromEntries(new URLSearchParams(hash.slice(path.length))),
  };
}
