import type { SpeakerSummary } from "../status/summary.ts";
import { toned } from "../terminal/color.ts";
import { counted } from "../terminal/count.ts";
import { print } from "../terminal/output.ts";
import { printTable } from "../terminal/table.ts";
import { formatAge } from "./neighbors.ts";

export function printSummary(summary: SpeakerSummary): void {
  const { asn, routerId, startedAt, configFile, neighbors, prefixes, routes, certificates, rpki } = summary;
  print(
    toned("strong", `AS${asn}`),
    `, router ID ${routerId}, up for ${formatAge(startedAt)} with ${configFile}`,
  );
  print(`${neighbors.established} of ${counted(neighbors.configured, "neighbor")} established`);
  print(
    `${counted(routes.accepted, "route")} accepted and ${routes.rejected.toLocaleString("en-US")} rejected, for ${counted(prefixes.ipv4, "IPv4 prefix", "IPv4 prefixes")} and ${counted(prefixes.ipv6, "IPv6 prefix", "IPv6 prefixes")}`,
  );
  if (!summary.ready) print(toned("doubtful", "No routes go out yet: it waits for the RPKI caches"));
  if (certificates) {
    const { valid, pending, invalid, expiring, storeError } = certificates;
    print(
      `${counted(valid, "certificate")} valid, ${pending} pending, ${invalid} invalid, ${expiring} about to expire`,
    );
    if (storeError) print(toned("bad", `Certificates cannot be stored: ${storeError}`));
  }
  if (rpki.length === 0) return;
  print();
  printTable(
    ["RPKI SOURCE", "KIND", "VRPS", "ASPAS", "BOAS", "AGE", "PROBLEM"],
    rpki.map(({ name, kind, vrps, aspas, boas, updatedAt, problem }) => [
      name,
      kind,
      vrps,
      aspas,
      boas,
      updatedAt && formatAge(updatedAt),
      problem,
    ]),
  );
}
