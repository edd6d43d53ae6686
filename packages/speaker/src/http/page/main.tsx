import { type JSX, render } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useLive } from "./client.ts";
import { ExplanationPage } from "./explanation/page.tsx";
import { linkTo, usePlace, type ViewName } from "./location.ts";
import { Page, type ViewProps } from "./parts/layout.tsx";
import { SearchBox } from "./parts/search-box.tsx";
import { AsPage } from "./views/as.tsx";
import { CertificatePage } from "./views/certificate.tsx";
import { CertificatesPage } from "./views/certificates.tsx";
import { NeighborPage } from "./views/neighbor.tsx";
import { NeighborsPage } from "./views/neighbors.tsx";
import { OverviewPage } from "./views/overview.tsx";
import { RoutesPage } from "./views/routes.tsx";

type View = (props: ViewProps) => JSX.Element;

const VIEWS = new Map<string, View>(
  Object.entries({
    "": OverviewPage,
    neighbors: NeighborsPage,
    neighbor: NeighborPage,
    routes: RoutesPage,
    explain: ExplanationPage,
    as: AsPage,
    certificates: CertificatesPage,
    certificate: CertificatePage,
  } satisfies Record<ViewName, View>),
);

/** Each leads to the first of its views. */
const TABS: readonly (readonly [label: string, ...views: ViewName[]])[] = [
  ["Overview", ""],
  ["Neighbours", "neighbors", "neighbor"],
  ["Routes", "routes", "explain", "as"],
  ["Certificates", "certificates", "certificate"],
];

function NotFound(): JSX.Element {
  return <Page title="No such page">Check the link, or search above.</Page>;
}

function LookingGlass(): JSX.Element {
  const { view, params } = usePlace();
  const { data: status, error } = useLive("status");
  const main = useRef<HTMLElement>(null);
  const shown = useRef(view);
  const Shown = VIEWS.get(view) ?? NotFound;
  useEffect(() => {
    if (shown.current === view) return;
    shown.current = view;
    // The link that had the focus has gone with the old view.
    main.current?.focus({ preventScroll: true });
    window.scrollTo(0, 0);
  }, [view]);
  return (
    <>
      <header class="masthead">
        <a class="brand" href={linkTo("")}>
          <img src="icon.svg" alt="" width="26" height="26" />
          <strong>{status && `AS${status.asn}`}</strong> looking glass
        </a>
        <nav aria-label="Sections">
          {TABS.map(([label, ...views]) => (
            <a
              key={label}
              href={linkTo(views[0])}
              aria-current={views.some((each) => each === view) ? "page" : undefined}
            >
              {label}
            </a>
          ))}
        </nav>
        <SearchBox />
        <span class={`pulse ${error ? "bad" : "good"}`} role="status">
          {error ? "Not current" : "Live"}
        </span>
      </header>
      <main ref={main} tabIndex={-1}>
        {status ? <Shown params={params} status={status} /> : <p class="empty">{error ?? "Loading…"}</p>}
      </main>
    </>
  );
}

render(<LookingGlass />, document.body);
