import { formatPrefix, type Prefix, PrefixMap, prefixOf, samePrefix, TextError } from "@sobgp/bgp-wire";
import { maxLengthProblem, policyOrNone } from "../ca/policies.ts";
import { nearest } from "../input/nearest.ts";
import { parseUsableAsn } from "../input/numbers.ts";
import type { KeyPath } from "../input/yaml/faults.ts";
import { YamlFile } from "../input/yaml/yaml-file.ts";
import {
  type Lab,
  type LabAs,
  type LabBlock,
  type LabLink,
  type LabSource,
  PKI_FOLDER,
  speaksSobgp,
} from "./lab.ts";
import { checkRouter, isStock } from "./router-choice.ts";
import { labSchema } from "./schema.ts";

/** Throws an InputError that names the line. */
export function loadLab(file: string): Lab {
  const source = new YamlFile(file, labSchema);
  const ases = readAses(source);
  const byName = new Map(ases.map((as) => [as.name, as]));
  const find: Finder = (name, path) => {
    const as = byName.get(name);
    if (as !== undefined) return as;
    throw source.error(
      path,
      `there is no AS named "${name}"; did you mean "${nearest(name, [...byName.keys()])}"?`,
    );
  };
  const registry = find(source.value.registry, ["registry"]);
  if (!registry.typed.certified) throw source.error(["registry"], "cannot be an AS with certified: false");
  for (const index of source.value.links.keys()) addLinks(source, index, find);
  addBlocks(source, ases, find);
  addPublishers(source, ases, find);
  const network = source.value.network ?? (ases.some(isStock) ? "containerlab" : "loopback");
  const lab = { source, registry, ases, network };
  for (const as of ases) checkRouter(lab, as);
  return lab;
}

type Finder = (name: string, path: KeyPath) => LabAs;

function readAses(source: LabSource): LabAs[] {
  const linked = new Set(
    source.value.links.flatMap((link) =>
      [link.provider, link.routeServer, link.customers, link.peers, link.clients].flat(),
    ),
  );
  const names = new Map<number, string>();
  const entries = Object.entries(source.value.ases);
  if (entries.length === 0) throw source.error(["ases"], "is empty");
  return entries.map(([name, typed], index) => {
    // The name becomes a folder, on file systems that may not tell upper case from lower.
    if (!/^[a-z][a-z0-9-]{0,39}$/.test(name) || name === PKI_FOLDER) {
      throw source.error(
        ["ases", name],
        `a name is a lower-case letter, then letters, digits or hyphens, and not "${PKI_FOLDER}"`,
      );
    }
    if (names.has(typed.asn))
      throw source.error(["ases", name, "asn"], `${names.get(typed.asn)} has that number too`);
    names.set(typed.asn, name);
    const router = typed.router ?? (linked.has(name) ? "sobgp" : "none");
    return { name, asn: typed.asn, index, typed, router, blocks: [], links: [], publishes: [] };
  });
}

function addLinks(source: LabSource, index: number, find: Finder): void {
  const { provider, customers, peers, routeServer, clients, session, md5 } = source.value.links[index];
  const at = (...keys: PropertyKey[]): KeyPath => ["links", index, ...keys];
  const all = (key: string, names: string[]): LabAs[] =>
    names.map((name, place) => find(name, at(key, place)));
  const connect = (a: LabAs, aIs: LabLink["relation"], b: LabAs, bIs: LabLink["relation"]): void => {
    if (a === b) throw source.error(at(), `links ${a.name} to itself`);
    if (a.links.some(({ neighbor }) => neighbor === b))
      throw source.error(at(), `${a.name} and ${b.name} are already linked`);
    a.links.push({ neighbor: b, relation: bIs, session, md5 });
    b.links.push({ neighbor: a, relation: aIs, session, md5 });
  };
  const given = [provider, customers[0], peers[0], routeServer, clients[0]].filter(
    (name) => name !== undefined,
  ).length;
  if (provider !== undefined && customers.length > 0 && given === 2) {
    for (const customer of all("customers", customers))
      connect(find(provider, at("provider")), "provider", customer, "customer");
  } else if (routeServer !== undefined && clients.length > 0 && given === 2) {
    for (const client of all("clients", clients))
      connect(find(routeServer, at("routeServer")), "route-server", client, "client");
  } else if (peers.length > 1 && given === 1) {
    const mesh = all("peers", peers);
    for (const [place, a] of mesh.entries())
      for (const b of mesh.slice(place + 1)) connect(a, "peer", b, "peer");
  } else {
    throw source.error(
      at(),
      "a link is a provider with customers, a routeServer with clients, or two or more peers",
    );
  }
}

function addBlocks(source: LabSource, ases: readonly LabAs[], find: Finder): void {
  const all = ases.flatMap((holder) => holder.typed.blocks.map((typed, index) => ({ holder, typed, index })));
  const delegated = new PrefixMap<LabBlock>();
  for (const { holder, typed, index } of all.toSorted(
    (a, b) => a.typed.prefix.length - b.typed.prefix.length,
  )) {
    const { prefix, announce, maxLength, pathCheck, secondHopCheck } = typed;
    const at = (...keys: PropertyKey[]): KeyPath => ["ases", holder.name, "blocks", index, ...keys];
    const [mustInclude, orInclude] = (["mustInclude", "orInclude"] as const).map((key) =>
      typed[key].map((name, place) => asnOf(source, name, at(key, place), find)),
    );
    const policy = policyOrNone({ maxLength, pathCheck, secondHopCheck, mustInclude, orInclude });
    const problem = maxLength === undefined ? undefined : maxLengthProblem(maxLength, [prefix]);
    if (problem !== undefined) throw source.error(at("maxLength"), problem);
    if (policy !== undefined && !holder.typed.certified)
      throw source.error(at(), "an AS with certified: false can sign no policy");
    if (holder.blocks.some((other) => samePrefix(other.prefix, prefix)))
      throw source.error(at(), `${formatPrefix(prefix)} is listed twice`);
    const block = { prefix, holder, policy, announce, parent: parentOf(prefix, holder, delegated) };
    holder.blocks.push(block);
    if (holder.typed.certified && delegated.get(prefix) === undefined) delegated.set(prefix, block);
  }
}

/** The smallest wider block that another AS holds: nobody authorizes itself. */
function parentOf(prefix: Prefix, holder: LabAs, delegated: PrefixMap<LabBlock>): LabBlock | undefined {
  for (let length = prefix.length - 1; length >= 0; length--) {
    const wider = delegated.get(prefixOf(prefix, length));
    if (wider !== undefined && wider.holder !== holder) return wider;
  }
  return undefined;
}

function asnOf(source: LabSource, nameOrNumber: string, path: KeyPath, find: Finder): number {
  if (Object.hasOwn(source.value.ases, nameOrNumber) || !/^(AS ?)?\d/i.test(nameOrNumber))
    return find(nameOrNumber, path).asn;
  try {
    return parseUsableAsn(nameOrNumber);
  } catch (error) {
    throw error instanceof TextError ? source.error(path, error.message) : error;
  }
}

function addPublishers(source: LabSource, ases: readonly LabAs[], find: Finder): void {
  const first = ases.find(speaksSobgp);
  for (const as of ases.filter(({ typed }) => typed.certified)) {
    const { publishAt } = as.typed;
    const path = ["ases", as.name, "publishAt"];
    const named = publishAt === undefined ? undefined : find(publishAt, path);
    if (named !== undefined && !speaksSobgp(named))
      throw source.error(path, `${named.name} runs no soBGP speaker`);
    (named ?? (speaksSobgp(as) ? as : first))?.publishes.push(as);
  }
}
