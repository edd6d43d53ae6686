import { parseArgs } from "node:util";
import { fuzz } from "./fuzz.ts";
import { tlv, x509 } from "./targets/certificates.ts";
import { mrt, rtr } from "./targets/feeds.ts";
import { framing, open, security } from "./targets/messages.ts";
import { requests } from "./targets/requests.ts";
import { cms, resourceCertificates } from "./targets/rpki.ts";
import { pem, routeText, tal, vrpJson } from "./targets/texts.ts";
import { update } from "./targets/update.ts";

const TARGETS = {
  framing,
  open,
  update,
  security,
  tlv,
  x509,
  "resource-x509": resourceCertificates,
  cms,
  requests,
  rtr,
  mrt,
  "route-text": routeText,
  pem,
  tal,
  "vrp-json": vrpJson,
};
const USAGE = `usage: npm run fuzz -- [--inputs N] [--seed N] [--json] [TARGET...]
targets: ${Object.keys(TARGETS).join(" ")}
example: npm run fuzz -- --inputs 5000000 --seed 7 update cms`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    inputs: { type: "string", default: "1000000" },
    seed: { type: "string", default: String(Date.now() % 1_000_000) },
    json: { type: "boolean" },
    help: { type: "boolean" },
  },
});
const [inputs, seed] = [values.inputs, values.seed].map(Number);
const names = positionals.length > 0 ? positionals : Object.keys(TARGETS);
if (
  values.help ||
  ![inputs, seed].every(Number.isInteger) ||
  !names.every((name) => Object.hasOwn(TARGETS, name))
) {
  console.error(USAGE);
  process.exit(values.help ? 0 : 2);
}

for (const name of names) {
  const result = fuzz(TARGETS[name](), { inputs, seed });
  const findings = result.findings.map(({ bytes, ...rest }) => ({
    ...rest,
    hex: Buffer.from(bytes).toString("hex"),
  }));
  if (findings.length > 0) process.exitCode = 1;
  if (values.json) console.log(JSON.stringify({ name, seed, ...result, findings }));
  else {
    console.log(
      `${name}: seed ${seed}, ${result.inputs} inputs, ${result.accepted} parsed, ${findings.length} findings`,
    );
    for (const { number, detail, hex } of findings) console.log(`  input ${number}: ${detail}\n  ${hex}`);
  }
}
