// What the description asks of an AS that a stock router runs.
import { type Family, formatAddress } from "@sobgp/bgp-wire";
import { groupSection } from "../../config/sections/neighbor.ts";
import type { InputError } from "../../input/input-error.ts";
import { type Lab, type LabAs, RTR_PORT, routesOf, sessionsOf } from "../lab.ts";
import type { SessionPasswords } from "../passwords.ts";
import type { RouterNeighbor, RouterSettings } from "../routers/router.ts";
import { routerIdOf } from "../speaker-config.ts";
import { addressOn, type Segment, segmentBetween } from "./segments.ts";

interface Network {
  readonly segments: readonly Segment[];
  readonly families: readonly Family[];
  readonly passwords: SessionPasswords;
}

/** Each of the four routers quotes in its own way, and FRR not at all. */
const PLAIN_PASSWORD = /^[\w.+-]{1,79}$/;

export function routerSettings(
  lab: Lab,
  as: LabAs,
  { segments, families, passwords }: Network,
): RouterSettings {
  const { lines, rtr } = as.typed;
  const refusal = (problem: string): InputError =>
    lab.source.error(["ases", as.name, "router"], `${as.router} ${problem}`);
  const announce = routesOf(as);
  if (announce.some(({ nextHop }) => nextHop !== undefined))
    throw refusal("cannot be given a nextHop here; use sobgp");

  const neighbors = sessionsOf(as).flatMap((link) => {
    const { neighbor, relation } = link;
    if (relation === "client") throw refusal("cannot be the route server; use sobgp");
    const { password = passwords.of(as, link), passwordFile, ttlSecurity } = groupSection.parse(link.session);
    if (passwordFile !== undefined || (password !== undefined && !PLAIN_PASSWORD.test(password)))
      throw refusal("needs md5: true on its link, or a password of up to 79 letters, digits and . _ + -");
    return families.map(
      (family): RouterNeighbor => ({
        name: `${neighbor.name.replaceAll("-", "_")}_v${family}`,
        address: addressOn(segmentBetween(segments, as, neighbor), neighbor, family),
        asn: neighbor.asn,
        relation,
        families: [family],
        password,
        ttlSecurity: Boolean(ttlSecurity),
        lines: lines.session,
        familyLines: lines.family,
      }),
    );
  });
  const cache = as.links.find(({ neighbor }) => neighbor.name === rtr)?.neighbor;
  return {
    asn: as.asn,
    routerId: routerIdOf(as),
    neighbors,
    announce,
    rtr: cache && {
      address: formatAddress(addressOn(segmentBetween(segments, as, cache), cache, 4)),
      port: RTR_PORT,
    },
    lines: lines.router,
  };
}
