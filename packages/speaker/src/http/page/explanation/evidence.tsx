// The certificates and RPKI objects behind a verdict.
import type { PrefixPolicy } from "@sobgp/sobgp-certs";
import type { JSX } from "preact";
import type { ExplainedRoute } from "../../../explain/explanation.ts";
import type { Authorization } from "../../../explain/sobgp-evidence.ts";
import { certificateTitle } from "../format.ts";
import { linkTo } from "../location.ts";
import { AsLink, AsList, Chain, State } from "../parts/labels.tsx";
import { Card, Fact } from "../parts/layout.tsx";

export function SobgpCard({ evidence, sobgp, preference }: ExplainedRoute): JSX.Element | null {
  if (!evidence.sobgp) return null;
  const { block, originators, authcerts, policy } = evidence.sobgp;
  return (
    <Card title="soBGP" aside={<State is={sobgp} />}>
      <dl>
        <Fact label="Block">
          {block ? (
            <>
              {block}, for <AsList asns={originators} />
            </>
          ) : (
            "No valid Authcert covers the prefix."
          )}
        </Fact>
        <Fact label="Policy">{policy && <Demands {...policy} />}</Fact>
        {authcerts.map((each) => (
          <Grant key={certificateTitle(each)} label="Authorised" authcert={each} />
        ))}
        <Fact label="Preference">{preference}</Fact>
      </dl>
    </Card>
  );
}

function Demands({
  maxLength,
  secondHopCheck,
  pathCheck,
  mustInclude,
  orInclude,
}: PrefixPolicy): JSX.Element {
  const demands = [
    maxLength !== undefined && `At most /${maxLength}`,
    secondHopCheck && "Second Hop Check",
    pathCheck && "Path Check",
    mustInclude.length > 0 && (
      <>
        Must include <AsList asns={mustInclude} />
      </>
    ),
    orInclude.length > 0 && (
      <>
        Must include one of <AsList asns={orInclude} />
      </>
    ),
  ].filter(Boolean);
  return (
    <>
      {demands.length === 0 ? "No demands" : demands.map((demand, index) => <div key={index}>{demand}</div>)}
    </>
  );
}

/** An Authcert, and then those by which its signer holds the block. */
function Grant({ label, authcert }: { label: string; authcert: Authorization }): JSX.Element {
  const { carrier, chain, heldBy, signer, summary } = authcert;
  return (
    <>
      <Fact label={label}>
        <a href={linkTo("certificate", { id: carrier.id })}>{certificateTitle(authcert)}</a>: {summary}
        <Chain chain={chain} />
        {heldBy === "authority" && <div>AS{signer} is an address authority for it.</div>}
        {heldBy === "resources" && <div>The Entitycert of AS{signer} holds the addresses.</div>}
      </Fact>
      {typeof heldBy === "object" && <Grant label="Delegated" authcert={heldBy} />}
    </>
  );
}

export function RpkiCard({ evidence, rpki, aspa }: ExplainedRoute): JSX.Element | null {
  if (!evidence.rpki || !rpki) return null;
  const { vrps, aspas, boas } = evidence.rpki;
  const from = ({ object, source }: { object?: string; source: string }): JSX.Element => (
    <div class="faint">{object ?? source}</div>
  );
  return (
    <Card title="RPKI">
      <dl>
        <Fact label="Origin">
          <State is={rpki} />
        </Fact>
        <Fact label="Path">{aspa && <State is={aspa} />}</Fact>
        {vrps.map((vrp, index) => (
          <Fact key={`vrp ${index}`} label="ROA">
            {vrp.prefix} up to /{vrp.maxLength} for <AsLink asn={vrp.asn} />
            {from(vrp)}
          </Fact>
        ))}
        {aspas.map((each, index) => (
          <Fact key={`aspa ${index}`} label="ASPA">
            <AsLink asn={each.customer} /> names{" "}
            {each.providers.length > 0 ? <AsList asns={each.providers} /> : "no provider"}
            {from(each)}
          </Fact>
        ))}
        {boas.map((boa, index) => (
          <Fact key={`boa ${index}`} label="BOA">
            Names the {boa.names}
            {from(boa)}
          </Fact>
        ))}
      </dl>
    </Card>
  );
}
