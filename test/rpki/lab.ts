// Small resource PKIs, made with the functions behind the lab commands.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  decodePemFile,
  decodeResourceCertificate,
  parseResources,
  readResourceRequest,
} from "@sobgp/sobgp-certs";
import { certify, importCertificate } from "../../packages/speaker/src/rpki/lab/certificates.ts";
import {
  changeResourceCa,
  createAnchor,
  createRequest,
  publishResourceCa,
} from "../../packages/speaker/src/rpki/lab/folder.ts";
import { issueBoa, issueRoa } from "../../packages/speaker/src/rpki/lab/objects.ts";
import { parseBogons, parseRoaPrefix } from "../../packages/speaker/src/rpki/payload-text.ts";
import { scratchFolder } from "../support/cli.ts";

export const grant = (...resources) => ({ resources: parseResources(resources), days: 10 });

export function requestIn(file) {
  const bytes = readFileSync(file);
  return readResourceRequest(file.endsWith(".pem") ? decodePemFile(bytes)[0].bytes : bytes);
}

function handle(root, name) {
  const folder = { path: join(root, name) };
  const change = (step) => changeResourceCa(folder, step);
  return {
    folder,
    change,
    roa: (asn, prefix) => change((ca) => issueRoa(ca, { asn, prefixes: [parseRoaPrefix(prefix)], days: 10 })),
    boa: (...bogons) => change((ca) => issueBoa(ca, { ...parseBogons(bogons), hours: 72 })),
    revoke: (product) => change((ca) => ca.revoke(ca.find(product))),
    publish: () => publishResourceCa(folder, join(root, "repo"), 5),
    async child(childName, resources, uri) {
      const child = handle(root, childName);
      await createRequest(child.folder, uri);
      const request = requestIn(join(child.folder.path, "request.pem"));
      const parent = await change((ca) => certify(ca, request, childName, grant(...resources)));
      await child.change((ca) =>
        importCertificate(ca, decodeResourceCertificate(parent.find(childName).bytes)),
      );
      return child;
    },
  };
}

/** An anchor for 10.0.0.0/8 and AS64496-64511. `rpki` is the configuration that trusts it. */
export async function labAnchor(uri = "rsync://rpki.example.net/repo/ta/") {
  const root = scratchFolder();
  const ta = handle(root, "ta");
  await createAnchor(ta.folder, uri, grant("10.0.0.0/8", "AS64496-64511"));
  const rpki = { trustAnchors: [join(root, "ta/anchor.tal")], repository: join(root, "repo") };
  return { ta, root, rpki, published: join(root, "repo", uri.slice("rsync://".length)) };
}
