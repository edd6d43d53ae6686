// The one place where a route is judged: the live table, `verify`, `explain` and `what-if` all ask here.
//
// An UPDATE gives many prefixes one path, so judging has two steps. `Gate.examine` does what depends
// on the path alone, and `PathExamination.verdict` adds what depends on the prefix.
import { type NextHop, type PathAttributes, type Prefix, prefixOf } from "@sobgp/bgp-wire";
import type { OriginValidity, PrefixPolicy, RpkiView, SobgpView } from "@sobgp/sobgp-certs";
import { type AspaValidity, verifyAspa } from "./aspa.ts";
import { handlingOf } from "./handling.ts";
import { hopsOf, originOf, SET_HOP } from "./hops.ts";
import { NextHopCheck } from "./next-hop-check.ts";
import { BIT } from "./reasons.ts";
import type { GateSettings, Sender } from "./settings.ts";
import { checkPath, type PathFindings } from "./sobgp-path.ts";
import { StaticFilters } from "./static-filters.ts";
import { Handling, NO_SOBGP, Preference, type Verdict, verdictOf } from "./verdict.ts";

const SOBGP_INVALID =
  BIT["sobgp-origin"] |
  BIT["sobgp-max-length"] |
  BIT["sobgp-second-hop"] |
  BIT["sobgp-path"] |
  BIT["sobgp-leak"] |
  BIT["sobgp-must-include"] |
  BIT["sobgp-or-include"];

interface Rules {
  readonly settings: GateSettings;
  readonly filters: StaticFilters;
  readonly nextHops: NextHopCheck;
  /** The reasons that mark a route without refusing it. */
  readonly tolerated: number;
}

export class Gate {
  readonly settings: GateSettings;
  readonly #rules: Rules;

  constructor(settings: GateSettings) {
    const { sobgp, rpki } = settings;
    this.settings = settings;
    this.#rules = {
      settings,
      filters: new StaticFilters(settings),
      nextHops: new NextHopCheck(settings.neighbors),
      tolerated:
        (sobgp?.invalid === "accept" ? SOBGP_INVALID : 0) |
        (rpki?.invalid === "accept" ? BIT["rpki-invalid"] : 0) |
        (rpki?.aspaInvalid === "accept" ? BIT["aspa-invalid"] : 0) |
        (rpki?.bogons === "accept" ? BIT["bogon-as"] | BIT["bogon-prefix"] : 0),
    };
  }

  /** The result holds until a view changes. */
  examine(sender: Sender, attributes: PathAttributes, nextHop?: NextHop): PathExamination {
    return new PathExamination(this.#rules, sender, attributes, nextHop);
  }
}

export class PathExamination {
  /** The path without prepends, origin last. */
  readonly hops: readonly number[];
  readonly origin: number | undefined;
  readonly #rules: Rules;
  readonly #sender: Sender;
  readonly #handling: number;
  readonly #reasons: number;
  readonly #aspa: AspaValidity | undefined;
  #findings: PathFindings | undefined;

  constructor(rules: Rules, sender: Sender, attributes: PathAttributes, nextHop: NextHop | undefined) {
    const { settings } = rules;
    const path = attributes.asPath;
    this.hops = hopsOf(path);
    this.origin = originOf(this.hops, settings.asn);
    this.#rules = rules;
    this.#sender = sender;
    this.#handling = handlingOf(settings, sender, attributes);

    let reasons = rules.filters.pathReasons(sender, attributes, path, this.hops);
    if (nextHop && !rules.nextHops.allows(sender, nextHop)) reasons |= BIT["filter-next-hop"];
    // RFC 9774 §3.
    if (settings.asSet === "reject" && this.hops.includes(SET_HOP)) reasons |= BIT["as-set"];
    const rpki = settings.rpki?.view;
    // draft-huston-sidr-bogons §5.
    if (this.origin !== undefined && rpki?.isBogonAs(this.origin)) reasons |= BIT["bogon-as"];
    // ASPA is checked where a route enters the AS, and so not on iBGP.
    if (rpki && sender.relation !== "internal")
      this.#aspa = verifyAspa(rpki, this.hops, sender.relation === "provider");
    if (this.#aspa === "invalid") reasons |= BIT["aspa-invalid"];
    this.#reasons = reasons;
  }

  verdict(prefix: Prefix): Verdict {
    const { settings, filters, tolerated } = this.#rules;
    // What we originate is the operator's word, so that a lab AS can also play the hijacker.
    if (this.#sender.relation === "local")
      return verdictOf(true, 0, NO_SOBGP, undefined, undefined, this.#handling);
    const isBlackhole = (this.#handling & Handling.Blackhole) !== 0;
    let reasons = this.#reasons | filters.prefixReasons(this.#sender, prefix, isBlackhole);

    let preference = NO_SOBGP;
    if (settings.sobgp) {
      const found = this.#sobgpReasons(settings.sobgp.view, prefix, isBlackhole);
      if (found === BIT["sobgp-unverified"]) preference = Preference.Unverified;
      else preference = found === 0 ? this.#validPreference(settings.sobgp.view) : Preference.Invalid;
      if (preference !== Preference.Unverified || settings.sobgp.unverified === "reject") reasons |= found;
    }

    let rpki: OriginValidity | undefined;
    if (settings.rpki) {
      rpki = this.#originValidity(settings.rpki.view, prefix, isBlackhole);
      if (rpki === "invalid") reasons |= BIT["rpki-invalid"];
      // A ROA outweighs a BOA's prefix, though not its AS (draft-huston-sidr-bogons §5).
      if (rpki !== "valid" && settings.rpki.view.isBogonPrefix(prefix)) reasons |= BIT["bogon-prefix"];
    }
    return verdictOf((reasons & ~tolerated) === 0, reasons, preference, rpki, this.#aspa, this.#handling);
  }

  /** What the AS graph says of the path, whether or not its origin demands the checks. */
  findings(view: SobgpView): PathFindings {
    this.#findings ??= checkPath(view, this.hops, this.#sender.relation);
    return this.#findings;
  }

  /** For Must Include and OR Include. We count as in the path, except as a route server. */
  includes(asn: number): boolean {
    return (
      this.hops.includes(asn) || (asn === this.#rules.settings.asn && this.#sender.relation !== "client")
    );
  }

  /** draft-ng §6.1. */
  #sobgpReasons(view: SobgpView, prefix: Prefix, isBlackhole: boolean): number {
    const originators = view.originators(prefix);
    if (originators === undefined) return BIT["sobgp-unverified"];
    for (const { asn, policy } of originators) {
      if (asn !== this.origin) continue;
      if (policy === undefined) return 0;
      const tooLong = !isBlackhole && policy.maxLength !== undefined && prefix.length > policy.maxLength;
      return (tooLong ? BIT["sobgp-max-length"] : 0) | this.#policyReasons(view, policy);
    }
    return BIT["sobgp-origin"];
  }

  /** draft-weis §5.1.6. */
  #policyReasons(
    view: SobgpView,
    { secondHopCheck, pathCheck, mustInclude, orInclude }: PrefixPolicy,
  ): number {
    const { secondHop, brokenLinks, leaks } = this.findings(view);
    let reasons = 0;
    if (secondHopCheck && !secondHop) reasons |= BIT["sobgp-second-hop"];
    if (pathCheck && brokenLinks.length > 0) reasons |= BIT["sobgp-path"];
    if (pathCheck && leaks.length > 0) reasons |= BIT["sobgp-leak"];
    if (mustInclude.length > 0 && !mustInclude.every(this.includes, this))
      reasons |= BIT["sobgp-must-include"];
    if (orInclude.length > 0 && !orInclude.some(this.includes, this)) reasons |= BIT["sobgp-or-include"];
    return reasons;
  }

  #validPreference(view: SobgpView): number {
    const { secondHop, brokenLinks, leaks } = this.findings(view);
    const pathHolds = brokenLinks.length === 0 && leaks.length === 0;
    return Preference.Valid + Preference.Step * ((secondHop ? 1 : -1) + (pathHolds ? 1 : -1));
  }

  /** A blackhole is valid if its origin may announce any block around it (RFC 7999 §3.3). */
  #originValidity(view: RpkiView, prefix: Prefix, isBlackhole: boolean): OriginValidity {
    const validity = view.originValidity(prefix, this.origin);
    if (validity !== "invalid" || !isBlackhole) return validity;
    for (let length = prefix.length - 1; length >= 0; length--) {
      if (view.originValidity(prefixOf(prefix, length), this.origin) === "valid") return "valid";
    }
    return validity;
  }
}
