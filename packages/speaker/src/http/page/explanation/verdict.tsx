import type { JSX } from "preact";
import type { ExplainedRoute } from "../../../explain/explanation.ts";
import { AsLink, NeighborLink } from "../parts/labels.tsx";

export function Verdict(route: ExplainedRoute): JSX.Element {
  const { accepted, findings, decision, neighbor, neighborAs, relation, pathId, stale, rejudging } = route;
  const [tone, title] = headlineOf(route);
  return (
    <section class={`card verdict is-${tone}`}>
      <header>
        <h2 class={tone}>{title}</h2>
        {neighbor && relation !== "local" && (
          <span>
            from {relation} <AsLink asn={neighborAs} /> at <NeighborLink name={neighbor} />
            {pathId ? `, path ${pathId}` : ""}
          </span>
        )}
      </header>
      {findings.map(({ reason, cause, remedy }) => (
        <dl key={reason}>
          <dt>
            <code>{reason}</code>
          </dt>
          <dd class="cause">{cause}</dd>
          <dt>{accepted ? "To clear it" : "To make it valid"}</dt>
          <dd>{remedy}</dd>
        </dl>
      ))}
      {decision && <p>{decision}</p>}
      {stale && <p>It is kept from an earlier session, and has not been announced again.</p>}
      {rejudging && <p>The rules have just changed, and the table is catching up.</p>}
    </section>
  );
}

function headlineOf({ accepted, best, findings }: ExplainedRoute): [tone: string, title: string] {
  if (!accepted) return ["bad", "Refused"];
  if (findings.length > 0) return ["warn", "Accepted, but marked"];
  return ["good", best ? "Accepted, and the best route" : "Accepted"];
}
