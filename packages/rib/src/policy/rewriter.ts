// What a route looks like when it is sent.
import {
  type Address,
  type AttributeChanges,
  type AttributeEdit,
  appendLargeCommunities,
  Community,
  editsFor,
  type NextHop,
  type PathAttributes,
  prependAsns,
} from "@sobgp/bgp-wire";
import { Handling, type Verdict } from "../gate/verdict.ts";
import type { Route } from "../table/route.ts";
import type { ExportPolicy } from "./export-policy.ts";
import { verdictTags } from "./tags.ts";

/** RFC 7999 §3.2. */
export interface BlackholeSettings {
  /** Where the exchange discards traffic. Without one, a blackhole keeps its next hop. */
  readonly nextHop4?: Address;
  readonly nextHop6?: Address;
  readonly noExport?: boolean;
}

export interface Style {
  readonly blackhole: BlackholeSettings;
  readonly gracefulShutdown: boolean;
}

export interface OutgoingRoute {
  readonly attributes: PathAttributes;
  readonly nextHop: NextHop;
}

/** RFC 4360 §2. */
const NON_TRANSITIVE = 0x40;

export class Rewriter {
  readonly #localAsn: number;
  readonly #policy: ExportPolicy;
  readonly #style: Style;
  /** Most routes between clients need only what their verdict decides. */
  readonly #plainEdits = new Map<Verdict, readonly AttributeEdit[]>();

  constructor(localAsn: number, policy: ExportPolicy, style: Style) {
    this.#localAsn = localAsn;
    this.#policy = policy;
    this.#style = style;
  }

  /** For a route that the policy lets that AS have. */
  rewrite(route: Route, asn: number): OutgoingRoute {
    const nextHop = this.#blackholeNextHop(route) ?? this.#policy.nextHop(route);
    if (nextHop === undefined) throw new Error("a route with no next hop was chosen");
    const edits = this.#isPlain(route) ? this.#plainEditsFor(route) : editsFor(this.#changes(route, asn));
    return { attributes: route.attributes.edited(edits), nextHop };
  }

  #isPlain(route: Route): boolean {
    if (!this.#policy.isTransparent(route) || this.#style.gracefulShutdown) return false;
    return !route.has(Handling.Blackhole | Handling.Draining | Handling.Steered);
  }

  /** An accepted route from a client has neither tags nor OTC of its own, so the verdict decides all. */
  #plainEditsFor({ verdict }: Route): readonly AttributeEdit[] {
    let edits = this.#plainEdits.get(verdict);
    if (edits === undefined) {
      edits = [
        ...editsFor({ med: verdict.handling & Handling.WithoutMed ? null : undefined }),
        ...appendLargeCommunities(verdictTags(this.#localAsn, verdict)),
        ...editsFor({ onlyToCustomer: this.#policy.profile.role ? this.#localAsn : undefined }),
      ];
      this.#plainEdits.set(verdict, edits);
    }
    return edits;
  }

  #changes(route: Route, asn: number): AttributeChanges {
    const { relation, role } = this.#policy.profile;
    const { attributes } = route;
    const med = route.has(Handling.WithoutMed) ? null : undefined;
    const changes = { med, ...this.#communityChanges(route), ...this.#pathChanges(route, asn) };
    if (relation === "internal") return { ...changes, localPref: route.localPref };
    // RFC 9234 §5.
    const goesDownOrAcross = relation === "client" || relation === "customer" || relation === "peer";
    const onlyToCustomer =
      role && goesDownOrAcross && attributes.onlyToCustomer === undefined ? this.#localAsn : undefined;
    if (this.#policy.isTransparent(route)) return { ...changes, onlyToCustomer };
    return {
      ...changes,
      onlyToCustomer,
      // RFC 4271 §5.1.4 and §5.1.5, RFC 4456 §8, RFC 4360 §6.
      med: route.source.neighbor.sender.relation === "local" ? undefined : null,
      localPref: null,
      originatorId: null,
      clusterList: [],
      extendedCommunities: attributes.extendedCommunities.filter(([type]) => (type & NON_TRANSITIVE) === 0),
    };
  }

  #pathChanges(route: Route, asn: number): AttributeChanges {
    if (this.#policy.profile.relation === "internal") return {};
    const isTransparent = this.#policy.isTransparent(route);
    const count = (this.#policy.steering(route)?.prepends(asn) ?? 0) + (isTransparent ? 0 : 1);
    if (count === 0) return {};
    const leftmost = isTransparent ? route.source.neighbor.sender.asn : this.#localAsn;
    return { asPath: prependAsns(route.attributes.asPath, new Array<number>(count).fill(leftmost)) };
  }

  #communityChanges(route: Route): AttributeChanges {
    const remaining = this.#policy.steering(route)?.remaining;
    const added: number[] = [];
    if (route.has(Handling.Draining) || this.#style.gracefulShutdown) added.push(Community.GracefulShutdown);
    if (route.has(Handling.Blackhole) && this.#style.blackhole.noExport) added.push(Community.NoExport);
    const tags = verdictTags(this.#localAsn, route.verdict);
    const kept = remaining ?? route.attributes;
    return {
      communities: remaining || added.length > 0 ? union(kept.communities, added) : undefined,
      largeCommunities: remaining || tags.length > 0 ? [...kept.largeCommunities, ...tags] : undefined,
    };
  }

  #blackholeNextHop(route: Route): NextHop | undefined {
    if (!route.has(Handling.Blackhole) || !this.#policy.isTransparent(route)) return undefined;
    const address =
      this.#policy.profile.family === 4 ? this.#style.blackhole.nextHop4 : this.#style.blackhole.nextHop6;
    return address && { address };
  }
}

function union(communities: readonly number[], added: readonly number[]): number[] {
  return [...communities, ...added.filter((community) => !communities.includes(community))];
}
