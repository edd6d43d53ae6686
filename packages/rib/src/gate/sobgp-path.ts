// The checks of a path against the AS graph (draft-ng §6.3, §6.4; draft-weis §6.1.5, §6.1.6).
import type { SobgpView } from "@sobgp/sobgp-certs";
import type { Relation } from "./settings.ts";

export interface PathFindings {
  /** Whether the origin lists the AS next to it. */
  readonly secondHop: boolean;
  /** Each index `i` for which hops `i` and `i + 1` do not both list each other. */
  readonly brokenLinks: readonly number[];
  /** The index of each AS that carried the route with no right to. Empty while a link is broken. */
  readonly leaks: readonly number[];
}

export function checkPath(view: SobgpView, hops: readonly number[], relation: Relation): PathFindings {
  const brokenLinks: number[] = [];
  const leaks: number[] = [];
  let secondHop = true;
  // Whether hop `index` is a provider of the one it passed the route to; at first, that is us.
  let servesReceiver = relation === "provider" || relation === "internal";
  for (let index = 0; index + 1 < hops.length; index++) {
    const listedBySender = view.attachment(hops[index + 1], hops[index]);
    const listsSender = view.attachment(hops[index], hops[index + 1]);
    if (listedBySender === undefined || listsSender === undefined) brokenLinks.push(index);
    else if (listedBySender !== "transit" && !servesReceiver) leaks.push(index);
    servesReceiver = listsSender === "transit";
    secondHop = listedBySender !== undefined;
  }
  return { secondHop, brokenLinks, leaks: brokenLinks.length > 0 ? [] : leaks };
}
