// The paths of a prefix's routes as a tree that grows from the origin, and where the chosen one fails.
import type { Reason } from "@sobgp/rib";
import type { ExplainedRoute } from "../../../explain/explanation.ts";
import type { Link } from "../../../explain/sobgp-evidence.ts";

const MAX_PATHS = 5;

const ORIGIN_FAULTS: Partial<Record<Reason, string>> = {
  "sobgp-origin": "not authorised",
  "sobgp-max-length": "prefix too long",
  "rpki-invalid": "no ROA allows it",
  "bogon-as": "named in a BOA",
  "filter-origin-not-allowed": "not on the list",
};

export interface Hop {
  /** Undefined for an AS_SET. */
  readonly asn: number | undefined;
  readonly column: number;
  readonly row: number;
  readonly previous: Hop | undefined;
  /** From `previous`. */
  readonly link: Link | undefined;
  isChosen: boolean;
  /** Whether the chosen route fails on `link`. */
  linkFails: boolean;
  /** What this AS did wrong on the chosen route. */
  fault: string | undefined;
}

export interface RouteTree {
  readonly hops: readonly Hop[];
  /** One for each row: a route, and the hop that gave it to us. */
  readonly ends: readonly { readonly route: ExplainedRoute; readonly hop: Hop }[];
}

/** From the origin onward, without prepends. */
function pathOf({ asPath }: ExplainedRoute): (number | undefined)[] {
  const asns = asPath.map((hop) => (typeof hop === "number" ? hop : undefined)).reverse();
  return asns.filter((asn, index) => index === 0 || asn !== asns[index - 1]);
}

export function routeTree(routes: readonly ExplainedRoute[], chosen: ExplainedRoute): RouteTree {
  const byPath = new Map<string, ExplainedRoute>();
  for (const route of [chosen, ...routes]) {
    const key = `${pathOf(route).join(" ")} `;
    if (route.asPath.length > 0 && byPath.size < MAX_PATHS && !byPath.has(key)) byPath.set(key, route);
  }
  // Sorted, paths that begin alike are in adjacent rows, and so no lines cross.
  const rows = [...byPath].sort(([a], [b]) => (a < b ? -1 : 1));
  const hops: Hop[] = [];
  const ends = rows.map(([, route], row) => {
    let previous: Hop | undefined;
    const own = pathOf(route).map((asn, column): Hop => {
      const link = route.evidence.sobgp?.links.find(({ from, to }) => from === previous?.asn && to === asn);
      const shared = hops.find((each) => each.previous === previous && each.asn === asn);
      const hop = shared ?? {
        asn,
        column,
        row,
        previous,
        link,
        isChosen: false,
        linkFails: false,
        fault: undefined,
      };
      if (!shared) hops.push(hop);
      if (route === chosen) mark(hop, link, route.reasons);
      previous = hop;
      return hop;
    });
    return { route, hop: own[own.length - 1] };
  });
  return { hops, ends };
}

/** A link that is not two-way fails only where the origin's policy had it checked. */
function mark(hop: Hop, link: Link | undefined, reasons: readonly Reason[]): void {
  hop.isChosen = true;
  hop.linkFails =
    (reasons.includes("sobgp-path") && link?.twoWay === false) ||
    (reasons.includes("sobgp-second-hop") && hop.column === 1);
  if (hop.column === 0) hop.fault = reasons.map((reason) => ORIGIN_FAULTS[reason]).find(Boolean);
  else if (link?.leak && reasons.includes("sobgp-leak")) hop.fault = "leaked it";
}

/** The ASes that the origin's policy wants in the path, and for lack of which the route fails. */
export function missingAses(route: ExplainedRoute): { asn: number; caption: string }[] {
  const { mustInclude = [], orInclude = [] } = route.evidence.sobgp?.policy ?? {};
  const absent = (
    reason: Reason,
    asns: readonly number[],
    caption: string,
  ): { asn: number; caption: string }[] =>
    route.reasons.includes(reason)
      ? asns.filter((asn) => !route.asPath.includes(asn)).map((asn) => ({ asn, caption }))
      : [];
  return [
    ...absent("sobgp-must-include", mustInclude, "must be in the path"),
    ...absent("sobgp-or-include", orInclude, "one must be in the path"),
  ];
}
