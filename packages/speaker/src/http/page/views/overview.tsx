import type { JSX } from "preact";
import type { PublicStatus } from "../../api.ts";
import { apiUrl, useLive } from "../client.ts";
import { formatCount, formatDuration } from "../format.ts";
import { linkTo } from "../location.ts";
import { Card, Loaded, Notice, Page, type ViewProps } from "../parts/layout.tsx";
import { NeighborTable, ReasonTable } from "../parts/listings.tsx";
import { type Column, Table } from "../parts/table.tsx";

const NEIGHBORS_SHOWN = 10;

export function OverviewPage({ status }: ViewProps): JSX.Element {
  const { asn, routerId, version, now, startedAt, ready, certificates, rpki } = status;
  const live = useLive("neighbors");
  const identity = `${routerId} · sobgp ${version} · up ${formatDuration(now - startedAt)}`;
  return (
    <Page
      title={`Route server AS${asn}`}
      aside={<span class="faint">{identity}</span>}
      json={apiUrl("status")}
    >
      {!ready && <Notice>Routes are held back until the RPKI caches answer.</Notice>}
      {certificates?.storeError && <Notice>Certificates cannot be stored: {certificates.storeError}</Notice>}
      <Figures {...status} />
      <Loaded live={live}>
        {({ neighbors }) => (
          <>
            <Card title="Checks that routes fail">
              <ReasonTable neighbors={neighbors} />
            </Card>
            <Card
              title="Neighbours with the most refused routes"
              aside={<a href={linkTo("neighbors")}>All {formatCount(neighbors.length)}</a>}
            >
              <NeighborTable
                neighbors={neighbors
                  .toSorted((a, b) => b.routes.rejected - a.routes.rejected)
                  .slice(0, NEIGHBORS_SHOWN)}
                now={now}
              />
            </Card>
          </>
        )}
      </Loaded>
      {rpki.length > 0 && <RpkiSources {...status} />}
    </Page>
  );
}

function Figures({ neighbors, routes, prefixes, certificates }: PublicStatus): JSX.Element {
  const figure = (label: string, count: number, note: string, href: string, tone?: string): JSX.Element => (
    <a class="card figure" href={href}>
      <span>{label}</span>
      <strong class={count > 0 ? tone : undefined}>{formatCount(count)}</strong>
      <span class="faint">{note}</span>
    </a>
  );
  const received = routes.accepted + routes.rejected;
  return (
    <div class="figures">
      {figure(
        "Sessions up",
        neighbors.established,
        `of ${formatCount(neighbors.configured)}`,
        linkTo("neighbors"),
      )}
      {figure(
        "Prefixes",
        prefixes.ipv4 + prefixes.ipv6,
        `${formatCount(prefixes.ipv4)} IPv4, ${formatCount(prefixes.ipv6)} IPv6`,
        linkTo("routes"),
      )}
      {figure(
        "Routes accepted",
        routes.accepted,
        `${formatCount(routes.sent)} sent on`,
        linkTo("routes", { verdict: "accepted" }),
        "good",
      )}
      {figure(
        "Routes refused",
        routes.rejected,
        `of ${formatCount(received)} received`,
        linkTo("routes", { verdict: "rejected" }),
        "bad",
      )}
      {certificates &&
        figure(
          "Valid certificates",
          certificates.valid,
          `${formatCount(certificates.pending)} pending, ${formatCount(certificates.invalid)} invalid`,
          linkTo("certificates"),
        )}
    </div>
  );
}

function RpkiSources({ rpki, now }: PublicStatus): JSX.Element {
  const columns: Column<PublicStatus["rpki"][number]>[] = [
    [
      "Source",
      ({ name, problem }) => (
        <>
          {name}
          {problem && <div class="bad">{problem}</div>}
        </>
      ),
    ],
    ["Kind", ({ kind }) => kind, "minor"],
    ["VRPs", ({ vrps }) => formatCount(vrps), "number"],
    ["ASPAs", ({ aspas }) => formatCount(aspas), "number"],
    ["BOAs", ({ boas }) => formatCount(boas), "number"],
    [
      "Updated",
      ({ updatedAt }) => (updatedAt ? `${formatDuration(now - updatedAt)} ago` : "never"),
      "number minor",
    ],
  ];
  return (
    <Card title="RPKI">
      <Table columns={columns} rows={rpki} empty="No source is configured." />
    </Card>
  );
}
