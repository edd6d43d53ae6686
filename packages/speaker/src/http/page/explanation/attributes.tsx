import type { JSX } from "preact";
import type { AttributesView } from "../../../status/route-view.ts";
import { AsPath } from "../parts/labels.tsx";
import { Fact } from "../parts/layout.tsx";

export function Attributes(route: AttributesView): JSX.Element {
  const communities = [...route.communities, ...route.largeCommunities, ...route.extendedCommunities];
  return (
    <dl>
      <Fact label="AS path">
        <AsPath path={route.asPath} />
      </Fact>
      <Fact label="Next hop">{[route.nextHop, route.linkLocalNextHop].filter(Boolean).join(" ")}</Fact>
      <Fact label="Origin">{route.origin}</Fact>
      <Fact label="MED">{route.med}</Fact>
      <Fact label="Local pref">{route.localPref}</Fact>
      <Fact label="OTC">{route.onlyToCustomer}</Fact>
      <Fact label="Communities">{communities.join(" ")}</Fact>
    </dl>
  );
}
