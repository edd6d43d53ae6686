import type { JSX } from "preact";
import type { SessionStatus } from "../../../session/peer-status.ts";
import type { NeighborView } from "../../../status/neighbors.ts";
import { apiUrl, useLive } from "../client.ts";
import { formatCount, formatDuration } from "../format.ts";
import { AsLink, RouteCount, State } from "../parts/labels.tsx";
import { Card, Fact, Loaded, Page, type ViewProps } from "../parts/layout.tsx";
import { ReasonTable } from "../parts/listings.tsx";
import { type Column, Table } from "../parts/table.tsx";

export function NeighborPage({ params: { neighbor = "" }, status }: ViewProps): JSX.Element {
  const live = useLive("neighbors", { neighbor });
  return (
    <Page title={`Neighbour ${neighbor}`} json={apiUrl("neighbors", { neighbor })}>
      <Loaded live={live}>
        {({ neighbors }) =>
          neighbors.map((each) => (
            <div class="halves" key={each.name}>
              <Session neighbor={each} now={status.now} />
              <div class="stack">
                <Routes {...each} />
                <Card title="Checks that its routes fail">
                  <ReasonTable neighbors={[each]} />
                </Card>
              </div>
            </div>
          ))
        }
      </Loaded>
    </Page>
  );
}

function Session({ neighbor, now }: { neighbor: NeighborView; now: number }): JSX.Element {
  const { address, asn, description, relation, state, since, idle, lastError, session, certificates } =
    neighbor;
  const counts = certificates?.counts;
  return (
    <Card title="Session" aside={<State is={state} />}>
      <dl>
        <Fact label="Neighbour">
          <AsLink asn={asn} /> at {address}, {relation}
        </Fact>
        <Fact label="Description">{description}</Fact>
        <Fact label={session ? "Up for" : "Down for"}>{formatDuration(now - since)}</Fact>
        <Fact label="Idle">
          {idle && `${idle.cause}${idle.until ? `, for ${formatDuration(idle.until - now)} more` : ""}`}
        </Fact>
        <Fact label="Last error">{lastError}</Fact>
        <Fact label="Times up">{neighbor.establishedCount}</Fact>
        {session && (
          <>
            <Fact label="Router ID">{session.routerId}</Fact>
            <Fact label="Hold time">{session.holdTime} s</Fact>
            <Fact label="Negotiated">{capabilitiesOf(session).join(", ")}</Fact>
            <Fact label="UPDATEs received">{formatCount(session.updatesReceived)}</Fact>
          </>
        )}
        <Fact label="Certificates">
          {counts &&
            `${formatCount(counts.received)} received (${formatCount(counts.invalid + counts.malformed)} bad), ${formatCount(counts.sent + counts.answered)} sent`}
        </Fact>
      </dl>
    </Card>
  );
}

function capabilitiesOf(session: SessionStatus): string[] {
  return [
    ...session.families.map((family) => `IPv${family}`),
    session.security && "soBGP",
    session.fourOctetAs && "4-octet AS",
    session.addPathSend.length + session.addPathReceive.length > 0 && "ADD-PATH",
    session.extendedNextHop && "extended next hop",
    session.routeRefresh && "route refresh",
    session.gracefulRestart && "graceful restart",
    session.role !== undefined && "role",
  ].filter((name) => typeof name === "string");
}

function Routes(neighbor: NeighborView): JSX.Element {
  const { name } = neighbor;
  const columns: Column<"ipv4" | "ipv6">[] = [
    ["Family", (family) => family.replace("ip", "IP")],
    [
      "Accepted",
      (family) => (
        <RouteCount
          count={neighbor[family].accepted}
          query={{ neighbor: name, family, verdict: "accepted" }}
        />
      ),
      "number",
    ],
    [
      "Refused",
      (family) => (
        <RouteCount
          count={neighbor[family].rejected}
          query={{ neighbor: name, family, verdict: "rejected" }}
        />
      ),
      "number",
    ],
    [
      "Sent to it",
      (family) => <RouteCount count={neighbor[family].sent} query={{ to: name, family }} />,
      "number",
    ],
  ];
  return (
    <Card title="Routes">
      <Table columns={columns} rows={["ipv4", "ipv6"]} empty="" />
    </Card>
  );
}
