import { isDeepStrictEqual } from "node:util";
import { formatPrefix } from "@sobgp/bgp-wire";
import { isEvidentlyHeld } from "./authcerts.ts";
import type { Authority } from "./authority.ts";
import { renewPolicy } from "./policies.ts";
import { signEverythingAgain } from "./rollover.ts";
import { type CaSettings, currentOf } from "./state.ts";

/** What is already out is signed again where the change affects it. Authcerts keep their URLs. */
export function changeSettings(ca: Authority, settings: CaSettings): void {
  const { state } = ca;
  const old = state.settings;
  state.settings = settings;
  if (ca.identities.length === 0) return;
  if (settings.digest !== old.digest) {
    signEverythingAgain(ca);
    if (ca.identities.every(({ digest }) => digest !== settings.digest)) {
      ca.warnings.push(`the Entitycert of ${ca.name} itself keeps its digest until it is renewed`);
    }
  } else if (settings.url !== old.url) {
    for (const policy of currentOf(state.policies)) renewPolicy(ca, policy);
  }
  if (isDeepStrictEqual(settings.authority, old.authority)) return;
  for (const { serial, blocks } of currentOf(state.authcerts)) {
    const lost = blocks.find((block) => !isEvidentlyHeld(ca, block));
    if (lost !== undefined)
      ca.warnings.push(`Authcert ${serial} is for ${formatPrefix(lost)}, which ${ca.name} no longer holds`);
  }
}
