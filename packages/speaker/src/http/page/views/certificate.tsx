import type { JSX } from "preact";
import type { Description } from "../../../inspect/description.ts";
import type { CertificateView } from "../../../status/certificates.ts";
import { apiUrl, useLive } from "../client.ts";
import { certificateTitle } from "../format.ts";
import { AsLink, State } from "../parts/labels.tsx";
import { Card, Fact, Loaded, Page, type ViewProps } from "../parts/layout.tsx";
import { CertificateTable } from "../parts/listings.tsx";

export function CertificatePage({ params: { id } }: ViewProps): JSX.Element {
  const query = { id, detail: true, limit: 1 };
  const live = useLive("certificates", query);
  const found = live.data?.certificates.at(0);
  return (
    <Page title={found ? certificateTitle(found) : "Certificate"} json={apiUrl("certificates", query)}>
      <Loaded live={live}>
        {() =>
          found ? (
            <Details {...found} />
          ) : (
            <p class="empty">No such certificate is held. A newer one may have replaced it.</p>
          )
        }
      </Loaded>
    </Page>
  );
}

function Details({
  status,
  code,
  reason,
  summary,
  signer,
  source,
  anchor,
  chain = [],
  fields = {},
}: CertificateView): JSX.Element {
  return (
    <>
      <Card title="Status" aside={<State is={status} />}>
        <dl>
          <Fact label="Why">
            {reason && (
              <>
                <code>{code}</code>: {reason}
              </>
            )}
          </Fact>
          <Fact label="Says">{summary}</Fact>
          <Fact label="Signed by">{signer !== undefined && <AsLink asn={signer} />}</Fact>
          <Fact label="Source">{source}</Fact>
        </dl>
      </Card>
      <Card title="Chain, from its signer to the trust anchor">
        {chain.length > 0 ? (
          <CertificateTable certificates={chain} />
        ) : (
          <p class="empty">{anchor ? "It is a trust anchor itself." : "No valid key has signed it."}</p>
        )}
      </Card>
      <Card title="Fields">
        <Fields of={fields} />
      </Card>
    </>
  );
}

/** A URL stays text: whoever signed the certificate chose it. */
function Fields({ of: description }: { of: Description }): JSX.Element {
  return (
    <dl>
      {Object.entries(description).map(([name, value]) => {
        const items = [value].flat();
        const nested = items.filter((item) => typeof item === "object");
        const words = items.map((item) => (typeof item === "boolean" ? (item ? "yes" : "no") : item));
        return (
          <Fact key={name} label={name.replace(/[A-Z]/g, (first) => ` ${first.toLowerCase()}`)}>
            {nested.length > 0
              ? nested.map((item, index) => <Fields key={index} of={item} />)
              : words.join(", ") || "none"}
          </Fact>
        );
      })}
    </dl>
  );
}
