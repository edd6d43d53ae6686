import type { JSX } from "preact";
import { counted } from "../../../terminal/count.ts";
import { apiUrl, useLive } from "../client.ts";
import { choicesOf, type Field, Filters } from "../parts/filters.tsx";
import { Card, Loaded, Page, type ViewProps } from "../parts/layout.tsx";
import { RouteTable } from "../parts/listings.tsx";
import { Pager, paged } from "../parts/pager.tsx";

const MATCHES = { inside: "it and inside", covering: "it and covering", longest: "longest" };

const VERDICTS = {
  accepted: "accepted",
  rejected: "refused",
  valid: "soBGP valid",
  unverified: "soBGP unverified",
  invalid: "soBGP invalid",
};

export function RoutesPage({ params }: ViewProps): JSX.Element {
  const query = paged(params);
  const live = useLive("routes", query);
  const reasons = Object.keys(useLive("reasons").data?.reasons ?? {});
  const fields: Field[] = [
    { name: "prefix", label: "Prefix or address", hint: "any" },
    { name: "match", label: "Match", hint: "that alone", choices: MATCHES },
    { name: "family", label: "Family", hint: "both", choices: { ipv4: "IPv4", ipv6: "IPv6" } },
    { name: "as", label: "AS in path", hint: "any" },
    { name: "origin", label: "Origin AS", hint: "any" },
    { name: "neighbor", label: "From", hint: "neighbour" },
    { name: "to", label: "Sent to", hint: "neighbour" },
    { name: "verdict", label: "Verdict", hint: "any", choices: VERDICTS },
    { name: "reason", label: "Reason", hint: "any", choices: choicesOf(...reasons) },
  ];
  return (
    <Page title="Routes" json={apiUrl("routes", query)}>
      <Filters view="routes" params={params} fields={fields} />
      <Loaded live={live}>
        {({ routes, total }) => (
          <Card title={counted(total, "route")}>
            <RouteTable routes={routes} to={params.to} />
            <Pager view="routes" params={params} total={total} />
          </Card>
        )}
      </Loaded>
    </Page>
  );
}
