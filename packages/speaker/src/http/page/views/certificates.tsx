import type { JSX } from "preact";
import { counted } from "../../../terminal/count.ts";
import { apiUrl, useLive } from "../client.ts";
import { KINDS } from "../format.ts";
import { choicesOf, type Field, Filters } from "../parts/filters.tsx";
import { Card, Loaded, Notice, Page, type ViewProps } from "../parts/layout.tsx";
import { CertificateTable } from "../parts/listings.tsx";
import { Pager, paged } from "../parts/pager.tsx";

const FIELDS: Field[] = [
  { name: "as", label: "AS", hint: "signer, subject or origin" },
  { name: "prefix", label: "Prefix", hint: "any" },
  { name: "kind", label: "Kind", hint: "any", choices: KINDS },
  { name: "status", label: "Status", hint: "any", choices: choicesOf("valid", "pending", "invalid") },
];

export function CertificatesPage({ params, status }: ViewProps): JSX.Element {
  const query = paged(params);
  const live = useLive("certificates", query);
  return (
    <Page title="Certificates" json={apiUrl("certificates", query)}>
      {!status.certificates && <Notice>This route server does not use soBGP.</Notice>}
      <Filters view="certificates" params={params} fields={FIELDS} />
      <Loaded live={live}>
        {({ certificates, total }) => (
          <Card title={counted(total, "certificate")}>
            <CertificateTable certificates={certificates} />
            <Pager view="certificates" params={params} total={total} />
          </Card>
        )}
      </Loaded>
    </Page>
  );
}
