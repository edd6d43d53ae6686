// Brings a lab's resource PKI in line with its description, by the steps that `sobgp rpki` offers: the
// registry is the trust anchor, and each AS that has ROAs is a CA under it.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { formatPrefix } from "@sobgp/bgp-wire";
import {
  decodePem,
  decodeResourceCertificate,
  formatResources,
  parseResources,
  type RoaPrefix,
  readResourceRequest,
} from "@sobgp/sobgp-certs";
import { readText } from "../input/read-file.ts";
import { certify, importCertificate } from "../rpki/lab/certificates.ts";
import {
  changeResourceCa,
  createAnchor,
  createRequest,
  publishResourceCa,
  readResourceCa,
} from "../rpki/lab/folder.ts";
import { issueBoa, issueRoa, MAX_BOA_HOURS } from "../rpki/lab/objects.ts";
import { type Change, DAY, type ResourceCa } from "../rpki/lab/resource-ca.ts";
import { Layout, type Product } from "../rpki/lab/state.ts";
import { parseBogons } from "../rpki/payload-text.ts";
import { type Lab, type LabAs, repositoryOf, resourceCaOf } from "./lab.ts";

const URI = "rsync://rpki.example.net/lab/";
const DAYS = 3650;
const EVERYTHING = parseResources(["0.0.0.0/0", "::/0", "AS1-4294967295"]);

/** Returns what was issued and revoked. A second run signs only what differs or is about to expire. */
export async function buildResourcePki(lab: Lab, folder: string): Promise<Change[]> {
  const { registry, source } = lab;
  const folderOf = (as: LabAs): { path: string } => ({ path: join(folder, resourceCaOf(as)) });
  const exists = (as: LabAs): boolean => existsSync(join(folderOf(as).path, Layout.state));
  const changes = new Map<LabAs, Change[]>();
  const change = async (as: LabAs, step: (ca: ResourceCa) => unknown): Promise<void> => {
    const ca = await changeResourceCa(folderOf(as), step);
    changes.set(as, [...(changes.get(as) ?? []), ...ca.changes]);
  };

  if (!exists(registry)) {
    const ca = await createAnchor(folderOf(registry), URI, { resources: EVERYTHING, days: DAYS });
    changes.set(registry, ca.changes);
  }
  const holders = lab.ases.filter((as) => as !== registry && as.typed.roas.length > 0);
  await Promise.all(holders.map((as) => createRequest(folderOf(as))));
  await change(registry, async (ca) => {
    const children = holders.map((as) => ensureChild(ca, as, folderOf(as).path));
    const boa = source.value.bogons.length > 0 ? [await ensureBoa(ca, source.value.bogons)] : [];
    keepOnly(ca, [...children, ...boa, ...(await ensureRoas(ca, registry))]);
  });
  const { products } = readResourceCa(folderOf(registry).path);
  const issue = (as: LabAs): Promise<void> =>
    change(as, async (ca) => {
      const own = products.find(({ name }) => name === certificateName(as));
      if (own && Buffer.compare(own.bytes, ca.state.certificate?.bytes ?? Buffer.of()) !== 0)
        importCertificate(ca, decodeResourceCertificate(own.bytes));
      keepOnly(ca, await ensureRoas(ca, as));
    });
  await Promise.all(holders.map(issue));

  const repository = join(folder, repositoryOf(lab));
  const isDue = (as: LabAs): boolean =>
    changes.get(as)?.length !== 0 ||
    !existsSync(repository) ||
    !isFresh(readResourceCa(folderOf(as).path).manifest);
  const due = [registry, ...holders].filter(isDue);
  await Promise.all(due.map((as) => publishResourceCa(folderOf(as), repository, DAYS)));
  return [...changes.values()].flat().filter(({ action }) => action !== "imported");
}

/** By number, since the name `anchor` is taken. */
function certificateName({ asn }: LabAs): string {
  return `AS${asn}.cer`;
}

function ensureChild(ca: ResourceCa, as: LabAs, path: string): Product {
  const prefixes = [...as.blocks, ...as.typed.roas].map(({ prefix }) => formatPrefix(prefix));
  const resources = parseResources([...prefixes, `AS${as.asn}`]);
  const request = readResourceRequest(decodePem(readText(join(path, Layout.request)))[0].bytes);
  const current = ca.state.products.find(({ name }) => name === certificateName(as));
  const isRight =
    isFresh(current) &&
    current?.summary === formatResources(resources).join(" ") &&
    Buffer.compare(decodeResourceCertificate(current.bytes).publicKey, request.publicKey) === 0;
  return isRight ? current : certify(ca, request, `AS${as.asn}`, { resources, days: DAYS });
}

/** One for each prefix, named for all that it says, so that the name shows whether it is still wanted. */
async function ensureRoas(ca: ResourceCa, { asn, typed }: LabAs): Promise<Product[]> {
  const nameOf = ({ prefix, maxLength }: RoaPrefix): string =>
    `AS${asn}-${formatPrefix(prefix).replace(/\W/g, "-")}-${maxLength}`;
  const products: Product[] = [];
  for (const [name, roa] of new Map(typed.roas.map((each) => [nameOf(each), each]))) {
    const current = ca.state.products.find((product) => product.name === `${name}.roa` && isFresh(product));
    products.push(current ?? (await issueRoa(ca, { asn, prefixes: [roa], days: DAYS, name })));
  }
  return products;
}

async function ensureBoa(ca: ResourceCa, items: readonly string[]): Promise<Product> {
  const covered = (bogons: readonly string[]): string =>
    formatResources(parseResources(bogons)).sort().join();
  const current = ca.state.products.find((product) => product.kind === "boa" && isFresh(product));
  if (current && covered(current.summary.split(" ")) === covered(items)) return current;
  return issueBoa(ca, { ...parseBogons(items), hours: MAX_BOA_HOURS });
}

function keepOnly(ca: ResourceCa, wanted: readonly Product[]): void {
  for (const product of ca.state.products) if (!wanted.includes(product)) ca.revoke(product);
}

function isFresh(issued: { notAfter: number } | undefined): boolean {
  return issued !== undefined && issued.notAfter > Date.now() + 2 * DAY;
}
