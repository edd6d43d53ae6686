// A RIB with scripted members, each of which decodes what it is sent into a table of its own.
import {
  decodeUpdate,
  formatAddress,
  formatAsPath,
  formatCommunity,
  formatLargeCommunity,
  formatPrefix,
  PathAttributes,
  parseAddress,
  parseCommunity,
  parseLargeCommunity,
  parsePrefix,
  sequenceOf,
} from "@sobgp/bgp-wire";
import { NO_FILTERS, Rib } from "../src/index.ts";

export const RS = 64500;

export function gateSettings(overrides = {}) {
  return {
    asn: RS,
    routerId: 1,
    filters: NO_FILTERS,
    asSet: "reject",
    blackhole: false,
    communities: { control: true, tags: true, wellKnown: "honor" },
    neighbors: [],
    ...overrides,
  };
}

export function attributesOf({ path, communities = [], large = [], ...rest }) {
  return PathAttributes.of({
    asPath: sequenceOf(path),
    communities: communities.map(parseCommunity),
    largeCommunities: large.map(parseLargeCommunity),
    ...rest,
  });
}

function runOf(prefixes, pathId) {
  const parsed = [prefixes].flat().map(parsePrefix);
  const forEach = (visit) => {
    for (const prefix of parsed) visit(prefix, pathId);
  };
  return { family: parsed[0].family, forEach };
}

export class Exchange {
  constructor(gate = {}, settings = {}) {
    this.rib = new Rib({ gate: gateSettings(gate), ...settings });
  }

  /** `host` is the last octet of its address and its BGP identifier. */
  join(asn, { host = asn - RS - 10, relation = "client", ...profile } = {}) {
    const member = new Member(this.rib, asn, host, relation, profile);
    member.connect();
    return member;
  }

  settle() {
    while (this.rib.step());
  }
}

class Member {
  writable = true;
  /** By prefix, with "#id" after it under ADD-PATH. */
  routes = new Map();
  /** Every message, in order, and how many prefixes they named. */
  messages = [];
  mentions = 0;

  constructor(rib, asn, host, relation, profile) {
    this.rib = rib;
    this.asn = asn;
    this.host = host;
    this.relation = relation;
    this.address = `192.0.2.${host}`;
    const ownNextHop = { address: parseAddress("192.0.2.254") };
    this.profile = { family: 4, fourOctetAs: true, relation, ownNextHop, ...profile };
    this.input = rib.addNeighbor({ asn, relation, address: parseAddress(this.address) });
    this.input.routerId = host;
  }

  connect() {
    this.routes.clear();
    this.output = this.rib.subscribe(this.asn, this.profile, this);
  }

  disconnect() {
    this.output.close();
    this.output = undefined;
    this.input.clear();
  }

  announce(prefixes, { path = [this.asn], nextHop = this.address, linkLocal, pathId = 0, ...rest } = {}) {
    const hop = { address: parseAddress(nextHop), linkLocal: linkLocal && parseAddress(linkLocal) };
    return this.input.announce(runOf(prefixes, pathId), hop, attributesOf({ path, ...rest }));
  }

  withdraw(prefixes, pathId = 0) {
    this.input.withdraw(runOf(prefixes, pathId));
  }

  /** What it holds, as "prefix path". */
  paths() {
    return [...this.routes].map(([key, { path }]) => `${key.split("#")[0]} ${path}`.trim()).sort();
  }

  send(buffers) {
    for (const buffer of buffers) {
      for (let at = 0, length = 0; at < buffer.length; at += length) {
        length = (buffer[at + 16] << 8) | buffer[at + 17];
        if (length < 19 || length > (this.profile.maxLength ?? 4096))
          throw new Error(`a message of ${length} octets`);
        this.messages.push(buffer.subarray(at, at + length));
        if (buffer[at + 18] === 2) this.#update(buffer.subarray(at + 19, at + length));
      }
    }
  }

  #update(body) {
    const { fourOctetAs, addPath, family } = this.profile;
    const update = decodeUpdate(body, { fourOctetAs, source: "ibgp", addPath: addPath ? [family] : [] });
    if (update.faults.length > 0) throw update.faults[0].error;
    const key = (prefix, pathId) => {
      this.mentions++;
      return formatPrefix(prefix) + (addPath ? `#${pathId}` : "");
    };
    for (const nlri of update.withdrawn)
      nlri.forEach((prefix, id) => void this.routes.delete(key(prefix, id)));
    for (const { nlri, nextHop, attributes } of update.announced) {
      const route = {
        path: formatAsPath(attributes.asPath),
        nextHop: [nextHop.address, nextHop.linkLocal].filter(Boolean).map(formatAddress).join(" "),
        med: attributes.med,
        communities: attributes.communities.map(formatCommunity),
        large: attributes.largeCommunities.map(formatLargeCommunity),
        attributes,
      };
      nlri.forEach((prefix, id) => void this.routes.set(key(prefix, id), route));
    }
  }
}
