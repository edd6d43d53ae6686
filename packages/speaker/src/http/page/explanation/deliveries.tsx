// What one neighbor is sent for a prefix, or why nothing.
import type { JSX } from "preact";
import { useLive } from "../client.ts";
import type { Params } from "../location.ts";
import { Filters } from "../parts/filters.tsx";
import { Card, Loaded } from "../parts/layout.tsx";
import { Attributes } from "./attributes.tsx";

export function Deliveries({ prefix, params }: { prefix: string; params: Params }): JSX.Element {
  const neighbors = useLive("neighbors").data?.neighbors ?? [];
  const choices = Object.fromEntries(
    neighbors.map(({ name, asn, description }) => [name, `AS${asn} ${description ?? ""} (${name})`]),
  );
  return (
    <Card title="What a member is sent">
      <Filters
        view="explain"
        params={params}
        fields={[{ name: "to", label: "Member", hint: "Choose one", choices }]}
      />
      {params.to && <Receivers prefix={prefix} to={params.to} />}
    </Card>
  );
}

function Receivers({ prefix, to }: { prefix: string; to: string }): JSX.Element {
  return (
    <Loaded live={useLive("explain", { prefix, to })}>
      {({ receivers, routes }) =>
        receivers.map(({ neighbor, summary, deliveries }) => (
          <div class="deliveries" key={neighbor}>
            <p>
              <strong>{receivers.length > 1 ? `${neighbor}: ${summary}` : summary}</strong>
            </p>
            {deliveries.map(({ route, sent, summary: fate }) => (
              <div key={route}>
                <p>
                  From AS{routes[route].neighborAs}: <span class={sent ? "good" : "faint"}>{fate}</span>
                </p>
                {sent && <Attributes {...sent} />}
              </div>
            ))}
          </div>
        ))
      }
    </Loaded>
  );
}
