import { bird } from "./bird.ts";
import { frr } from "./frr.ts";
import { gobgp } from "./gobgp.ts";
import { openbgpd } from "./openbgpd.ts";
import type { Program } from "./router.ts";

/** The routers other than sobgp that a lab can hold. */
export const STOCK_ROUTERS = { bird, frr, gobgp, openbgpd } as const;

/** As our Dockerfile has it. */
export const SOBGP_PROGRAM: Program = {
  image: "sobgp",
  standIn: "sobgp",
  ready: "ss -xl | grep -q control.sock && sobgp show neighbors",
  needs: { ss: "iproute2" },
};
