// `sobgp/rib`. Unlike index.ts, which only the other packages see, this is promised to users.
export { IXP_FILTERS } from "./gate/presets.ts";
export type { Reason } from "./gate/reasons.ts";
export type { Filters } from "./gate/settings.ts";
export { type Route, type RouteChanges, type RouteInput, RoutingTable } from "./library/routing-table.ts";
export { createJudge, type Judge, type Neighbor, type Rules, type Verdict } from "./library/rules.ts";
