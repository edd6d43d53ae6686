// Every route for a prefix, with one of them explained.
import type { JSX } from "preact";
import type { ExplainedRoute, Explanation } from "../../../explain/explanation.ts";
import { counted } from "../../../terminal/count.ts";
import { apiUrl, useLive } from "../client.ts";
import { RouteDrawing } from "../graph/route-drawing.tsx";
import { linkTo, type Params } from "../location.ts";
import { outcomeOf, State } from "../parts/labels.tsx";
import { Card, Loaded, Page, type ViewProps } from "../parts/layout.tsx";
import { CertificateTable } from "../parts/listings.tsx";
import { Attributes } from "./attributes.tsx";
import { Deliveries } from "./deliveries.tsx";
import { RpkiCard, SobgpCard } from "./evidence.tsx";
import { Verdict } from "./verdict.tsx";

export function ExplanationPage({ params, status }: ViewProps): JSX.Element {
  const live = useLive("explain", { prefix: params.prefix });
  const prefix = live.data?.prefix;
  const around = prefix && (
    <span class="row">
      <a href={linkTo("routes", { prefix, match: "covering" })}>Covering routes</a>·
      <a href={linkTo("routes", { prefix, match: "inside" })}>Routes inside</a>
    </span>
  );
  return (
    <Page
      title={prefix ?? params.prefix ?? "Explanation"}
      aside={around}
      json={apiUrl("explain", { prefix: params.prefix, to: params.to })}
    >
      <Loaded live={live}>
        {(explanation) => (
          <>
            {explanation.routes.length > 0 ? (
              <Routes explanation={explanation} params={params} asn={status.asn} />
            ) : (
              <NoRoute {...explanation} />
            )}
            {explanation.notCounting.length > 0 && (
              <Card title="Certificates for this address space that do not count">
                <CertificateTable certificates={explanation.notCounting} />
              </Card>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function NoRoute({ covering }: Explanation): JSX.Element {
  return (
    <p class="card empty">
      No route is held for this prefix.{" "}
      {covering && (
        <>
          The longest that covers it is <a href={linkTo("explain", { prefix: covering })}>{covering}</a>.
        </>
      )}
    </p>
  );
}

function Routes({
  explanation,
  params,
  asn,
}: {
  explanation: Explanation;
  params: Params;
  asn: number;
}): JSX.Element {
  const { prefix, routes } = explanation;
  const named = routes.find(
    ({ neighbor, pathId }) => neighbor === params.from && pathId === Number(params.path ?? 0),
  );
  const route = named ?? routes[0];
  const linkOf = ({ neighbor, pathId }: ExplainedRoute): string =>
    linkTo("explain", { ...params, from: neighbor, path: pathId || undefined });
  return (
    <div class="explanation">
      <div class="stack">
        <Card title={counted(routes.length, "route")}>
          <nav class="choices" aria-label="Routes">
            {routes.map((each) => (
              <a key={linkOf(each)} href={linkOf(each)} aria-current={each === route ? "true" : undefined}>
                <strong>{each.relation === "local" ? "Our own" : `From AS${each.neighborAs}`}</strong>
                <State is={outcomeOf(each)} />
                <span class="faint">{each.reasons.join(", ") || each.neighbor}</span>
              </a>
            ))}
          </nav>
        </Card>
        <Deliveries prefix={prefix} params={params} />
      </div>
      <div class="stack">
        {params.from && !named && (
          <p class="notice">The route that this link names is no longer held. This is another.</p>
        )}
        <Verdict {...route} />
        {route.asPath.length > 0 && (
          <Card title="The way to us, from the origin">
            <RouteDrawing routes={routes} chosen={route} localAsn={asn} />
          </Card>
        )}
        <div class="halves">
          <SobgpCard {...route} />
          <RpkiCard {...route} />
          <Card title="Attributes">
            <Attributes {...route} />
          </Card>
        </div>
      </div>
    </div>
  );
}
