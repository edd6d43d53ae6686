// What the members, the registry and the cache get on with meanwhile. Each change is also told to the model.
import { validityListOf } from "@sobgp/sobgp-certs";
import { REGISTRY, world } from "../certificates/station.ts";
import { signingKey } from "./exchange.ts";
import { ORIGINS } from "./model.ts";

const HIJACKER = 65666;

export class Activity {
  #exchange;
  #dice;
  /** By origin: the serial of its Authcert. */
  #grants = new Map();
  #revoked = [];
  #lastSubject = 100_000;

  constructor(exchange, dice) {
    this.#exchange = exchange;
    this.#dice = dice;
  }

  changeScriptedRoutes() {
    const exchange = this.#exchange;
    const routes = exchange.model.announced.get(exchange.senderHost.number);
    for (const [prefix, rest] of this.#someRoutes(20)) {
      if (this.#dice.chance(0.3)) {
        routes.delete(prefix);
        exchange.sender.member.withdraw(prefix);
      } else {
        routes.set(prefix, rest);
        exchange.announce(prefix, rest);
      }
    }
  }

  async changeRoutesOf(router) {
    const routes = this.#someRoutes(8);
    this.#exchange.model.announced.set(router.number, routes);
    await router.announce([...routes].map(([prefix, asPath]) => ({ prefix, asPath })));
  }

  changeVrps() {
    const { vrps } = this.#exchange.model;
    vrps.clear();
    for (const origin of ORIGINS)
      if (this.#dice.chance(0.4)) vrps.set(origin, this.#dice.pick([origin.asn, HIJACKER]));
    this.#exchange.writeVrps();
  }

  /** Authorizes some origins and revokes others. Nothing is sent twice, so what is lost stays lost. */
  async changeCertificates() {
    const grants = new Map(this.#grants);
    const revoked = [...this.#revoked];
    const policies = [];
    for (const origin of ORIGINS.filter(() => this.#dice.chance(0.5))) {
      if (grants.has(origin)) {
        revoked.push(grants.get(origin));
        grants.delete(origin);
      } else {
        const grant = world.authcert(REGISTRY, origin.asn, `${origin.network}.0.0/16`);
        grants.set(origin, grant.serial);
        policies.push(world.prefixPolicy(origin.asn, grant, undefined, { signingKey }));
      }
    }
    const list = world.asPolicy(REGISTRY, { authcertValidity: validityListOf(1, 1_000_000, revoked) });
    if (!(await this.#exchange.add([...policies, list]))) return false;
    [this.#grants, this.#revoked] = [grants, revoked];
    this.#exchange.model.authorized = new Set(grants.keys());
    return true;
  }

  /** Valid Entitycerts for ASes that have no routes. */
  newCertificates(count) {
    return Array.from({ length: count }, () =>
      world.entitycert(REGISTRY, ++this.#lastSubject, { key: signingKey }),
    );
  }

  /** Thousands of routes that come and go. */
  churn() {
    const { asn, network } = this.#dice.pick(ORIGINS);
    const prefixes = Array.from(
      { length: 3000 },
      (_, index) => `${network}.${200 + (index >> 8)}.${index & 255}/32`,
    );
    for (let at = 0; at < prefixes.length; at += 10)
      this.#exchange.announce(prefixes.slice(at, at + 10), [200_000 + at, asn]);
    return () => this.#exchange.sender.member.withdraw(prefixes);
  }

  /** From so few prefixes that the members compete for them. */
  #someRoutes(count) {
    const dice = this.#dice;
    const route = ({ asn, network }) => [
      `${network}.${dice.below(3)}.0/24`,
      [...dice.pick([[], [65100], [65100, 65101]]), dice.chance(0.25) ? HIJACKER : asn],
    ];
    return new Map(Array.from({ length: count }, () => route(dice.pick(ORIGINS))));
  }
}
