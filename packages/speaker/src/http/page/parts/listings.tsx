// The tables that more than one view shows.
import type { Reason } from "@sobgp/rib";
import type { JSX } from "preact";
import type { CertificateView } from "../../../status/certificates.ts";
import type { NeighborView } from "../../../status/neighbors.ts";
import type { RouteView } from "../../../status/route-view.ts";
import { useLive } from "../client.ts";
import { formatDuration } from "../format.ts";
import { linkTo } from "../location.ts";
import { AsLink, AsPath, CertificateLink, NeighborLink, outcomeOf, RouteCount, State } from "./labels.tsx";
import { type Column, Table } from "./table.tsx";

/** With `to`, the routes are those sent to that neighbor. */
export function RouteTable({ routes, to }: { routes: readonly RouteView[]; to?: string }): JSX.Element {
  const explain = ({ prefix, neighbor, pathId }: RouteView): string =>
    linkTo("explain", { prefix, from: neighbor, path: pathId || undefined, to });
  const columns: Column<RouteView>[] = [
    [
      "Prefix",
      (route) => (
        <a class="key" href={explain(route)}>
          {route.prefix}
        </a>
      ),
      "whole",
    ],
    [
      "Verdict",
      (route) => (
        <span class="row">
          <State is={outcomeOf(route)} />
          {route.stale && <State is="stale" />}
          {route.reasons.map((reason) => (
            <code key={reason}>{reason}</code>
          ))}
        </span>
      ),
    ],
    ["AS path", ({ asPath }) => <AsPath path={asPath} />],
    ["From", ({ neighbor }) => <NeighborLink name={neighbor} />, "minor"],
    ["Next hop", ({ nextHop }) => nextHop, "minor"],
  ];
  if (routes.some(({ sobgp }) => sobgp !== "unverified"))
    columns.push(["soBGP", ({ sobgp }) => <State is={sobgp} />, "minor"]);
  if (routes.some(({ rpki }) => rpki))
    columns.push(["RPKI", ({ rpki }) => rpki && <State is={rpki} />, "minor"]);
  return <Table columns={columns} rows={routes} empty="No route matches." />;
}

export function CertificateTable({
  certificates,
}: {
  certificates: readonly CertificateView[];
}): JSX.Element {
  const columns: Column<CertificateView>[] = [
    ["Certificate", (each) => <CertificateLink to={each} />],
    [
      "Status",
      ({ status, anchor }) => (
        <span class="row">
          <State is={status} />
          {anchor && <State is="anchor" />}
        </span>
      ),
    ],
    [
      "Says",
      ({ summary, reason }) => (
        <>
          {summary}
          {reason && <div class="bad">{reason}</div>}
        </>
      ),
    ],
    ["Source", ({ source }) => source, "minor"],
  ];
  return <Table columns={columns} rows={certificates} empty="No certificate matches." />;
}

export function NeighborTable({
  neighbors,
  now,
}: {
  neighbors: readonly NeighborView[];
  now: number;
}): JSX.Element {
  const columns: Column<NeighborView>[] = [
    ["Neighbour", ({ name }) => <NeighborLink name={name} />],
    ["AS", ({ asn }) => <AsLink asn={asn} />, "whole"],
    [
      "Description",
      ({ description, session, lastError }) => (
        <>
          {description}
          {!session && lastError && <div class="faint">{lastError}</div>}
        </>
      ),
      "minor",
    ],
    ["State", ({ state }) => <State is={state} />],
    ["For", ({ since }) => formatDuration(now - since), "number minor"],
    [
      "Accepted",
      ({ name, routes }) => (
        <RouteCount count={routes.accepted} query={{ neighbor: name, verdict: "accepted" }} />
      ),
      "number",
    ],
    [
      "Refused",
      ({ name, routes }) => (
        <RouteCount count={routes.rejected} query={{ neighbor: name, verdict: "rejected" }} />
      ),
      "number",
    ],
    ["Sent", ({ name, routes }) => <RouteCount count={routes.sent} query={{ to: name }} />, "number minor"],
  ];
  return <Table columns={columns} rows={neighbors} empty="No neighbour matches." />;
}

/** How many of these neighbors' routes fail each check, the commonest first. */
export function ReasonTable({ neighbors }: { neighbors: readonly NeighborView[] }): JSX.Element {
  const meanings = useLive("reasons").data?.reasons;
  const counts = new Map<Reason, number>();
  for (const { reasons } of neighbors) {
    for (const [reason, count] of Object.entries(reasons) as [Reason, number][])
      counts.set(reason, (counts.get(reason) ?? 0) + count);
  }
  const neighbor = neighbors.length === 1 ? neighbors[0].name : undefined;
  const columns: Column<[Reason, number]>[] = [
    [
      "Reason",
      ([reason]) => (
        <a href={linkTo("routes", { reason, neighbor })}>
          <code>{reason}</code>
        </a>
      ),
      "whole",
    ],
    ["Meaning", ([reason]) => meanings?.[reason].meaning, "minor"],
    ["Routes", ([reason, count]) => <RouteCount count={count} query={{ reason, neighbor }} />, "number"],
  ];
  return (
    <Table
      columns={columns}
      rows={[...counts].sort(([, a], [, b]) => b - a)}
      empty="Every route passes every check."
    />
  );
}
