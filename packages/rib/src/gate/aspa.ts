// AS_PATH verification (draft-ietf-sidrops-aspa-verification).
import type { RpkiView } from "@sobgp/sobgp-certs";
import { SET_HOP } from "./hops.ts";

export type AspaValidity = "valid" | "unknown" | "invalid";

/** `downstream` is for routes from a provider, whose paths may come down after going up. */
export function verifyAspa(view: RpkiView, hops: readonly number[], downstream: boolean): AspaValidity {
  if (hops.length === 0 || hops.includes(SET_HOP)) return "invalid";
  const up = ramp(view, hops, hops.length - 1, -1);
  const down = downstream ? ramp(view, hops, 0, 1) : { least: 0, most: 0 };
  if (up.most + down.most < hops.length) return "invalid";
  return up.least + down.least < hops.length ? "unknown" : "valid";
}

/** Bounds on how many ASes, from one end of the path, form a chain of customers and their providers. */
function ramp(
  view: RpkiView,
  hops: readonly number[],
  from: number,
  step: number,
): { least: number; most: number } {
  let least = hops.length;
  for (let length = 1, at = from; length < hops.length; length++, at += step) {
    const providers = view.providers(hops[at]);
    if (providers?.has(hops[at + step])) continue;
    least = Math.min(least, length);
    if (providers !== undefined) return { least, most: length };
  }
  return { least, most: hops.length };
}
