import type { ExplainedRoute, Explanation, Receiver } from "../explain/explanation.ts";
import type { RpkiEvidence } from "../explain/rpki-evidence.ts";
import type { Authorization, Link, SobgpEvidence } from "../explain/sobgp-evidence.ts";
import { asName, asNames } from "../explain/words.ts";
import { policyDemands } from "../inspect/summary.ts";
import { type AttributesView, formatPathView } from "../status/route-view.ts";
import { toned } from "../terminal/color.ts";
import { counted } from "../terminal/count.ts";
import { print, type Span } from "../terminal/output.ts";
import { formatChain, titleOf } from "./certificates.ts";
import { outcome, state } from "./routes.ts";

const LABEL_WIDTH = 13;

export function printExplanation({ prefix, routes, covering, notCounting, receivers }: Explanation): void {
  print(
    toned("strong", prefix),
    `: ${routes.length === 0 ? "no route is held" : counted(routes.length, "route")}`,
  );
  if (covering) print(`The longest prefix that covers it is ${covering}.`);
  for (const [index, route] of routes.entries()) printRoute(route, index + 1);
  if (notCounting.length > 0) heading("Certificates for this address space that do not count");
  for (const each of notCounting) print(`  ${titleOf(each)} is `, state(each.status), `: ${each.reason}`);
  for (const receiver of receivers) printReceiver(receiver);
}

function heading(text: string, ...rest: Span[]): void {
  print();
  print(toned("strong", text), ...rest);
}

function field(label: string, ...spans: Span[]): void {
  print("  ", toned("faint", label.padEnd(LABEL_WIDTH)), ...spans);
}

function printRoute(route: ExplainedRoute, number: number): void {
  const { neighbor, neighborAs, relation, evidence, pathId } = route;
  const sender = [`${relation} AS${neighborAs}`, neighbor && `at ${neighbor}`, pathId && `(path ${pathId})`];
  heading(
    `Route ${number}, ${relation === "local" ? "our own" : `from ${sender.filter(Boolean).join(" ")}`}`,
    ": ",
    outcome(route),
  );
  if (route.rejudging) field("Note", "The rules have just changed, and the table is catching up.");
  printAttributes(route);
  for (const { reason, cause, remedy } of route.findings) {
    field(route.accepted ? "Marked" : "Refused", toned("bad", reason), `: ${cause}`);
    field("Remedy", remedy);
  }
  if (route.decision) field("Decision", route.decision);
  if (evidence.sobgp) printSobgp(route, evidence.sobgp);
  if (evidence.rpki) printRpki(route, evidence.rpki);
}

function printAttributes(route: AttributesView): void {
  const communities = [...route.communities, ...route.largeCommunities, ...route.extendedCommunities];
  field("Path", formatPathView(route.asPath) || "empty");
  if (route.nextHop) field("Next hop", [route.nextHop, route.linkLocalNextHop].filter(Boolean).join(" "));
  if (route.med !== undefined) field("MED", String(route.med));
  if (communities.length > 0) field("Communities", communities.join(" "));
}

function printSobgp(
  route: ExplainedRoute,
  { block, originators, authcerts, policy, links }: SobgpEvidence,
): void {
  field("soBGP", state(route.sobgp), `, security preference ${route.preference}`);
  field(
    "Block",
    block ? `${block}, which ${asNames(originators)} may originate` : "none: no valid Authcert covers it",
  );
  if (!block) return;
  for (const authcert of authcerts) printAuthorization(authcert, "Authorized");
  if (route.reasons.includes("sobgp-origin")) return;
  field("Policy", policyDemands(policy).join("; ") || "no demands");
  for (const [index, link] of links.entries()) field(index === 0 ? "Hops" : "", ...describeLink(link));
}

function printAuthorization(authcert: Authorization, label: string): void {
  const { carrier, chain, heldBy, signer, summary } = authcert;
  const carried = carrier.kind === "authcert" ? "" : `, in ${titleOf(carrier)}`;
  field(label, `${titleOf(authcert)}${carried}: ${summary}`);
  field("", `signed by ${formatChain(chain)}`);
  if (heldBy === "authority") field("", `AS${signer} is an address authority for it`);
  else if (heldBy === "resources") field("", `the Entitycert of AS${signer} holds the addresses`);
  else printAuthorization(heldBy, "Delegated");
}

function describeLink({ from, to, fromLists, toLists, twoWay, leak }: Link): Span[] {
  const listing = (asn: number, other: number, as: string | undefined): string =>
    as ? `${asName(asn)} lists ${asName(other)} as ${as}` : `${asName(asn)} does not list ${asName(other)}`;
  const kind = twoWay ? toned("good", "two-way") : toned("bad", fromLists || toLists ? "one-way" : "no link");
  const text = `: ${listing(from, to, fromLists)}; ${listing(to, from, toLists)}`;
  return [kind, text, leak ? toned("bad", `; ${asName(to)} had no right to pass it on`) : ""];
}

function printRpki(route: ExplainedRoute, { vrps, aspas, boas }: RpkiEvidence): void {
  const from = ({ object, source }: RpkiEvidence["boas" | "vrps" | "aspas"][number]): Span =>
    toned("faint", ` (${object ?? source})`);
  field("RPKI", "origin ", state(route.rpki ?? ""), ...(route.aspa ? [", path ", state(route.aspa)] : []));
  for (const vrp of vrps) field("ROA", `${vrp.prefix} up to /${vrp.maxLength} for AS${vrp.asn}`, from(vrp));
  for (const aspa of aspas)
    field("ASPA", `AS${aspa.customer} names ${asNames(aspa.providers) || "no provider"}`, from(aspa));
  for (const boa of boas) field("BOA", `names the ${boa.names}`, from(boa));
}

function printReceiver({ neighbor, asn, summary, deliveries }: Receiver): void {
  heading(`To AS${asn} at ${neighbor}`, `: ${summary}`);
  for (const { route, sent, summary: fate } of deliveries) {
    field(`Route ${route + 1}`, toned(sent && "good", fate));
    if (sent) printAttributes(sent);
  }
}
