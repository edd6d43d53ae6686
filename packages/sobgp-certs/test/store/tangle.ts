// Random worlds with few ASes, keys, serials and blocks, so that cycles, ties and revocations are the rule.
import fc from "fast-check";
import { validityListOf } from "../../src/index.ts";
import { NOT_AFTER, NOT_BEFORE, World } from "../world.ts";
import { DAY, NOW } from "./test-store.ts";

export const ASES = [1, 2, 3, 4];
export const BLOCKS = ["10.0.0.0/8", "10.1.0.0/16", "10.1.1.0/24", "2001:db8::/32"];
const SERIALS = [1, 2, 3, 4, 5, 6];
const ADDRESSES = [[], [], [], ["10.0.0.0/8"], ["10.1.0.0/16"], ["ipv4:inherit"]];
const NUMBERS = [[], [], [], [], ["AS1-AS4"], ["AS2-AS3"], ["as:inherit"]];

const world = new World();
export const anchor = world.anchor(1, { resources: ["10.0.0.0/8", "AS1-AS4"] });

export function tangle(seed) {
  const dice = fc.sample(fc.noBias(fc.nat(1 << 20)), { seed, numRuns: 4000 });
  const pick = (choices) => choices[dice.pop() % choices.length];
  const rarely = (rare, usual) => pick([rare, usual, usual, usual, usual, usual]);
  const some = (choices) => [...new Set([pick(choices), pick(choices)])].slice(0, pick([1, 1, 2]));
  const keyOf = (asn) => world.key(pick([asn, asn, asn, `${asn} next`]));
  const by = (asn) => ({ signingKey: keyOf(asn), serial: pick(SERIALS), digest: rarely("sha1", "sha256") });
  const list = () => pick([undefined, undefined, validityListOf(1, 6, some(SERIALS))]);
  const crl = (asn) => world.crl(asn, some(SERIALS), by(asn));
  const authcert = (to, signer = pick([1, ...ASES])) =>
    world.authcert(signer, [...new Set([to, pick([to, ...ASES])])], some(BLOCKS), by(signer));
  const entitycert = (asn, signer = pick([1, ...ASES])) =>
    world.entitycert(signer, asn, {
      ...by(signer),
      key: keyOf(asn),
      ca: rarely(false, true),
      pathLength: rarely(pick([0, 1]), undefined),
      resources: [...pick(ADDRESSES), ...pick(NUMBERS)],
      notBefore: rarely(NOW + pick([-1, 3]) * DAY, NOT_BEFORE),
      notAfter: pick([NOW + pick([1, 3]) * DAY, NOT_AFTER, NOT_AFTER]),
    });
  const prefixPolicy = (asn) => {
    const authcerts = some([asn, asn, 4]).map((to) => authcert(to));
    return world.prefixPolicy(asn, authcerts, { maxLength: pick([24, 25]) }, by(asn));
  };
  const asPolicy = (asn) =>
    world.asPolicy(asn, {
      ...by(asn),
      transit: some(ASES),
      authcertValidity: list(),
      policyValidity: list(),
      crl: pick([0, 1]) ? crl(asn) : undefined,
    });
  const several = (length, make) => Array.from({ length }, () => make(pick(ASES)));
  const all = [
    ...several(24, entitycert),
    ...several(16, prefixPolicy),
    ...several(10, asPolicy),
    ...several(3, authcert),
    ...several(1, crl),
  ];
  return all.filter(
    (one, index) => all.findIndex(({ bytes }) => Buffer.compare(bytes, one.bytes) === 0) === index,
  );
}
