import type { JSX } from "preact";
import { counted } from "../../../terminal/count.ts";
import { apiUrl, useLive } from "../client.ts";
import { AsDrawing } from "../graph/as-drawing.tsx";
import { linkTo } from "../location.ts";
import { CertificateLink } from "../parts/labels.tsx";
import { Card, Loaded, Page, type ViewProps } from "../parts/layout.tsx";
import { CertificateTable, RouteTable } from "../parts/listings.tsx";
import { Pager, paged } from "../parts/pager.tsx";

const LINKS_SHOWN = 16;
const ROWS_SHOWN = 10;

export function AsPage({ params, status }: ViewProps): JSX.Element {
  const query = paged(params, LINKS_SHOWN);
  const live = useLive("graph", query);
  const asn = live.data?.asn;
  return (
    <Page title={`AS${asn ?? params.as ?? ""}`} json={apiUrl("graph", query)}>
      <Loaded live={live}>
        {(graph) =>
          status.certificates && (
            <Card
              title={`${counted(graph.total, "link")} in the AS graph`}
              aside={
                graph.policy ? (
                  <CertificateLink to={graph.policy} />
                ) : (
                  <span class="faint">It has no valid ASPolicycert</span>
                )
              }
            >
              {graph.links.length > 0 ? (
                <AsDrawing {...graph} />
              ) : (
                <p class="empty">There is nothing to draw.</p>
              )}
              <Pager view="as" params={params} total={graph.total} size={LINKS_SHOWN} />
            </Card>
          )
        }
      </Loaded>
      {asn !== undefined && <Routes asn={asn} />}
      {asn !== undefined && status.certificates && <Certificates asn={asn} />}
    </Page>
  );
}

function Routes({ asn }: { asn: number }): JSX.Element {
  const links = (
    <span class="row">
      <a href={linkTo("routes", { origin: asn })}>Those it originates</a>·
      <a href={linkTo("routes", { as: asn })}>All</a>
    </span>
  );
  return (
    <Loaded live={useLive("routes", { as: asn, limit: ROWS_SHOWN })}>
      {({ routes, total }) => (
        <Card title={`${counted(total, "route")} with it in the path`} aside={links}>
          <RouteTable routes={routes} />
        </Card>
      )}
    </Loaded>
  );
}

function Certificates({ asn }: { asn: number }): JSX.Element {
  return (
    <Loaded live={useLive("certificates", { as: asn, limit: ROWS_SHOWN })}>
      {({ certificates, total }) => (
        <Card
          title={`${counted(total, "certificate")} by or about it`}
          aside={<a href={linkTo("certificates", { as: asn })}>All</a>}
        >
          <CertificateTable certificates={certificates} />
        </Card>
      )}
    </Loaded>
  );
}
