// One neighbor's open Requests (ng §5.3). They are answered in turn, at a rate that the neighbor cannot raise.
import type { CertificateRequest } from "@sobgp/bgp-wire";
import type { TokenBucket } from "../../limits/token-bucket.ts";
import { costOf } from "../carried.ts";
import type { FloodLog, Offer } from "./flood-log.ts";
import { requestMatcher } from "./request-match.ts";

/** A Request counts once more for every 16 conditions. */
const MAX_OPEN_REQUESTS = 1024;
/** A Request that matches nothing is work too: looking at this many certificates costs as much as sending one. */
const SEARCHED_PER_TOKEN = 200;
const SEARCHED_PER_TURN = 5000;

interface Search {
  readonly matches: ReturnType<typeof requestMatcher>;
  /** What is offered later than this is flooded anyway. */
  readonly end: number;
  readonly weight: number;
  position: number;
}

export class Answers {
  readonly #log: FloodLog;
  readonly #budget: () => TokenBucket;
  readonly #searches: Search[] = [];
  #weight = 0;

  constructor(log: FloodLog, budget: () => TokenBucket) {
    this.#log = log;
    this.#budget = budget;
  }

  /** Milliseconds until `take` may be called; undefined if no Request is open. */
  delay(): number | undefined {
    return this.#searches.length === 0 ? undefined : this.#budget().delay();
  }

  /** False if too many are open already. */
  add(request: CertificateRequest): boolean {
    if (this.#weight >= MAX_OPEN_REQUESTS) return false;
    const { origins, signers, addresses } = request;
    const weight = 1 + ((origins.length + signers.length + addresses.length) >>> 4);
    this.#weight += weight;
    this.#budget().charge(weight);
    this.#searches.push({ matches: requestMatcher(request), end: this.#log.end, weight, position: 0 });
    return true;
  }

  /** Goes on with the oldest Request, for a bounded time. */
  take(maxBytes: number): Offer[] {
    const [search] = this.#searches;
    const found: Offer[] = [];
    let cost = 0;
    for (let searched = 0, bytes = 0; searched < SEARCHED_PER_TURN && bytes < maxBytes; searched++) {
      const offer = this.#log.after(search.position);
      if (offer === undefined || offer.position > search.end) {
        this.#searches.shift();
        this.#weight -= search.weight;
        break;
      }
      search.position = offer.position;
      cost += 1 / SEARCHED_PER_TOKEN;
      if (!search.matches(offer.certificate)) continue;
      found.push(offer);
      bytes += offer.certificate.bytes.length;
      cost += costOf(offer.certificate.bytes);
    }
    this.#budget().charge(cost);
    return found;
  }
}
