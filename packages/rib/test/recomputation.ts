// What each member should hold, worked out from nothing in the plainest way. It shares no code with the RIB.
import { RS } from "./exchange.ts";

/**
 * `world.blocks` maps a /16, as "10.1", to { origin, pathCheck }; `world.links` holds "a>b" where a
 * lists b as transit. Returns the security preference, or undefined for a refused route.
 */
function preferenceOf(world, prefix, path) {
  const block = world.blocks.get(prefix.split(".", 2).join("."));
  if (block === undefined) return world.unverified === "accept" ? 80 : undefined;
  if (block.origin !== path.at(-1)) return undefined;
  const lists = (a, b) => world.links.has(`${a}>${b}`);
  const secondHop = path.length < 2 || lists(path.at(-1), path.at(-2));
  const twoWay = path.slice(1).every((asn, index) => lists(asn, path[index]) && lists(path[index], asn));
  if (block.pathCheck && !twoWay) return undefined;
  return 120 + (secondHop ? 10 : -10) + (twoWay ? 10 : -10);
}

function mayHave(member, { from, path, large, communities }) {
  if (path.includes(member.asn) || communities.includes("65535:65281")) return false;
  if (member.relation === "provider") return from.relation === "customer";
  if (member.relation === "customer") return true;
  if (from.relation === "provider" || large.includes(`${RS}:0:${member.asn}`)) return false;
  return !large.includes(`${RS}:0:0`) || large.includes(`${RS}:1:${member.asn}`);
}

/** RFC 4271 §9.1.2.2, step by step. */
function best(routes) {
  const lowest = (among, key) => among.filter((route) => among.every((other) => key(route) <= key(other)));
  let left = lowest(routes, (route) => -route.preference);
  left = lowest(left, (route) => (route.communities.includes("65535:0") ? 1 : 0));
  left = lowest(left, (route) => route.path.length);
  left = left.filter((m) => !left.some((n) => n.path[0] === m.path[0] && (n.med ?? 0) < (m.med ?? 0)));
  return lowest(
    lowest(left, (route) => route.from.host),
    (route) => route.pathId,
  );
}

function asSent(member, route) {
  const transparent = member.relation === "client" && route.from.relation === "client";
  const prepended = member.relation === "client" && route.large.includes(`${RS}:101:${member.asn}`);
  const first = transparent ? route.from.asn : RS;
  const draining = member.profile.gracefulShutdown && !route.communities.includes("65535:0");
  return {
    path: [...(prepended ? [first] : []), ...(transparent ? [] : [RS]), ...route.path].join(" "),
    nextHop: transparent ? route.from.address : "192.0.2.254",
    med: transparent ? route.med : undefined,
    communities: [...route.communities, ...(draining ? ["65535:0"] : [])],
    large: [
      ...(member.relation === "client" ? [] : route.large),
      `${RS}:1200:${route.preference === 80 ? 2 : 1}`,
    ],
  };
}

export function line(prefix, { path, nextHop, med, communities, large }) {
  return [prefix, path, nextHop, med, communities, large].join(" | ");
}

/** `offers` maps each prefix to the routes announced for it. */
export function recompute(world, offers, member) {
  const lines = [];
  for (const [prefix, routes] of offers) {
    const eligible = routes
      .map((route) => ({ ...route, preference: preferenceOf(world, prefix, route.path) }))
      .filter((route) => route.preference !== undefined && mayHave(member, route));
    for (const route of member.profile.addPath ? eligible : best(eligible))
      lines.push(line(prefix, asSent(member, route)));
  }
  return lines.sort();
}
