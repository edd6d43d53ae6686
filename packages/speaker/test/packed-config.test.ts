import { runToEnd } from "@sobgp/sobgp-certs";
import { expect, test } from "vitest";
import { loadConfig } from "../src/config/load.ts";
import { packConfig, unpackConfig } from "../src/config/packed.ts";

test("a configuration crosses between threads whole, with its passwords", () => {
  const text = `
asn: 64500
routerId: 192.0.2.1
filters: ixp
announce: [10.0.0.0/8]
neighbors:
  - { address: 192.0.2.11, asn: 64511, password: sésame, allowedPrefixes: [10.1.0.0/16 le 24] }
  - { address: "2001:db8::12", asn: 64512 }
`;
  const config = runToEnd(unpackConfig(structuredClone(packConfig("sobgp.yaml", text))));
  expect(config).toStrictEqual(loadConfig("sobgp.yaml", text));
  expect(config.neighbors.map(({ password }) => password?.reveal().toString())).toEqual([
    "sésame",
    undefined,
  ]);
});
