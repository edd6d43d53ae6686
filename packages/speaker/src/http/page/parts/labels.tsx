// The small things that recur in every view: states, and links to what is named.
import type { JSX } from "preact";
import type { CertificateView } from "../../../status/certificates.ts";
import type { PathView } from "../../../status/route-view.ts";
import { certificateTitle, formatCount } from "../format.ts";
import { linkTo, type Query } from "../location.ts";

const TONES: Readonly<Record<string, string | undefined>> = {
  best: "good",
  accepted: "good",
  valid: "good",
  Established: "good",
  marked: "warn",
  pending: "warn",
  stale: "warn",
  Active: "warn",
  Connect: "warn",
  OpenSent: "warn",
  OpenConfirm: "warn",
  refused: "bad",
  invalid: "bad",
  Idle: "bad",
};

export function State({ is }: { is: string }): JSX.Element {
  return <span class={`badge ${TONES[is] ?? ""}`}>{is}</span>;
}

export function outcomeOf({ accepted, best }: { accepted: boolean; best?: boolean }): string {
  if (!accepted) return "refused";
  return best ? "best" : "accepted";
}

export function AsLink({ asn }: { asn: number }): JSX.Element {
  return <a href={linkTo("as", { as: asn })}>AS{asn}</a>;
}

export function AsList({ asns }: { asns: readonly number[] }): JSX.Element {
  return <>{asns.map((asn, index) => [index > 0 && ", ", <AsLink key={asn} asn={asn} />])}</>;
}

export function AsPath({ path }: { path: PathView }): JSX.Element {
  const hop = (each: PathView[number]): JSX.Element | string =>
    typeof each === "number" ? <a href={linkTo("as", { as: each })}>{each}</a> : `{${each.join(",")}}`;
  return <span class="path">{path.length === 0 ? "empty" : path.map((each) => [hop(each), " "])}</span>;
}

export function NeighborLink({ name }: { name: string }): JSX.Element {
  return name === "local" ? (
    <span>our own</span>
  ) : (
    <a href={linkTo("neighbor", { neighbor: name })}>{name}</a>
  );
}

export function CertificateLink({ to }: { to: CertificateView }): JSX.Element {
  return <a href={linkTo("certificate", { id: to.id })}>{certificateTitle(to)}</a>;
}

/** A number of routes, which leads to them. */
export function RouteCount({ count, query }: { count: number; query: Query }): JSX.Element {
  if (count === 0) return <span class="faint">0</span>;
  return (
    <a class={query.verdict === "rejected" ? "bad" : undefined} href={linkTo("routes", query)}>
      {formatCount(count)}
    </a>
  );
}

/** From a signer's Entitycert to the anchor. */
export function Chain({ chain }: { chain: readonly CertificateView[] }): JSX.Element {
  return (
    <ol class="chain">
      {chain.map(({ id, subject, anchor }) => (
        <li key={id}>
          <a href={linkTo("certificate", { id })}>
            key of AS{subject}
            {anchor && " (trust anchor)"}
          </a>
        </li>
      ))}
    </ol>
  );
}
