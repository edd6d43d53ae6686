import type { JSX } from "preact";
import type { NeighborView } from "../../../status/neighbors.ts";
import { apiUrl, useLive } from "../client.ts";
import type { Params } from "../location.ts";
import { choicesOf, type Field, Filters } from "../parts/filters.tsx";
import { Loaded, Page, type ViewProps } from "../parts/layout.tsx";
import { NeighborTable } from "../parts/listings.tsx";
import { PAGE_SIZE, Pager, paged } from "../parts/pager.tsx";

const FIELDS: Field[] = [
  { name: "find", label: "Address, AS or description", hint: "AS64511" },
  { name: "session", label: "Session", hint: "any", choices: choicesOf("up", "down") },
];

export function NeighborsPage({ params, status }: ViewProps): JSX.Element {
  const live = useLive("neighbors");
  const { offset } = paged(params);
  return (
    <Page title="Neighbours" json={apiUrl("neighbors")}>
      <Filters view="neighbors" params={params} fields={FIELDS} />
      <Loaded live={live}>
        {({ neighbors }) => {
          const found = neighbors.filter((each) => matches(each, params));
          return (
            <div class="card">
              <NeighborTable neighbors={found.slice(offset, offset + PAGE_SIZE)} now={status.now} />
              <Pager view="neighbors" params={params} total={found.length} />
            </div>
          );
        }}
      </Loaded>
    </Page>
  );
}

function matches({ name, asn, description = "", session }: NeighborView, params: Params): boolean {
  const state = session ? "up" : "down";
  const wanted = params.find?.trim().toLowerCase() ?? "";
  return (
    state === (params.session ?? state) && `${name} AS${asn} ${description}`.toLowerCase().includes(wanted)
  );
}
