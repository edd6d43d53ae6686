// What has been announced, issued and configured, and what each member should hold because of it.
// It shares no code with the server.

export const DAY = 86_400_000;

/** Origin N is AS 65000 + N and has 10.N.0.0/16. Some keys lapse, and some are new, within a day of now. */
export const ORIGINS = Array.from({ length: 9 }, (_, index) => ({
  asn: 65001 + index,
  network: `10.${1 + index}`,
  from: index % 3 === 1 ? -DAY : -1000 * DAY,
  until: index % 3 === 2 ? DAY : 1000 * DAY,
}));

export class Model {
  /** By host number, and then by prefix: the path after the member's own AS. */
  announced = new Map();
  /** The origins with a policy that was acknowledged and is not revoked. */
  authorized = new Set();
  /** By origin: the AS that a VRP gives its block to. */
  vrps = new Map();
  unverified = "accept";
  clockOffset = 0;

  /** Sorted, as "prefix path". */
  tableOf(number) {
    const best = new Map();
    // The lower host number is also the lower BGP identifier.
    for (const [sender, routes] of [...this.announced].sort(([a], [b]) => a - b)) {
      for (const [prefix, rest] of routes) {
        if (sender === number || !this.#accepts(prefix, rest.at(-1))) continue;
        const path = [64500 + sender, ...rest];
        if (!best.has(prefix) || path.length < best.get(prefix).length) best.set(prefix, path);
      }
    }
    return [...best].map(([prefix, path]) => `${prefix} ${path.join(" ")}`).sort();
  }

  #accepts(prefix, asn) {
    const owner = ORIGINS.find(({ network }) => prefix.startsWith(`${network}.`));
    if ((this.vrps.get(owner) ?? asn) !== asn) return false;
    const counts =
      this.authorized.has(owner) && owner.from < this.clockOffset && this.clockOffset < owner.until;
    return counts ? owner.asn === asn : this.unverified === "accept";
  }
}
