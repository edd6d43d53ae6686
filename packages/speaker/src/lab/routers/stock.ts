import { bird } from "./bird.ts";
import { frr } from "./frr.ts";
import { gobgp } from "./gobgp.ts";
import { openbgpd } from "./openbgpd.ts";

/** The routers other than sobgp that a lab can hold. */
export const STOCK_ROUTERS = { bird, frr, gobgp, openbgpd } as const;
