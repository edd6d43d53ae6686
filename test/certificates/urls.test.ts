import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { certificateToPem, validityListOf } from "@sobgp/sobgp-certs";
import { expect, onTestFinished, test } from "vitest";
import { AllowList } from "../../packages/speaker/src/certificates/fetch/allow-list.ts";
import { holder, REGISTRY, startStation, world } from "./station.ts";

const one = holder(64501, "10.1.0.0/16");

/** Each page is a body, or a function that answers. */
async function serve(pages) {
  const hits = [];
  const server = createServer((request, response) => {
    hits.push(request.url);
    const page = pages[request.url] ?? ((missing) => missing.writeHead(404).end());
    return typeof page === "function" ? page(response) : response.end(page);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { base: `http://127.0.0.1:${server.address().port}`, hits };
}

const redirectTo = (location) => (response) => response.writeHead(302, { location }).end();

test("a missing Entitycert, a validity list and a newer ASPolicycert are fetched and flooded", async () => {
  const pages = {};
  const { base, hits } = await serve(pages);
  const grant = world.authcert(REGISTRY, 64501, "10.1.0.0/16", { validityListUrl: `${base}/pub/list` });
  const policy = world.prefixPolicy(64501, grant, undefined, { entitycertUrl: `${base}/pub/moved` });
  const older = world.asPolicy(64501, { latestUrl: `${base}/pub/latest` });
  const newer = world.asPolicy(64501, { latestUrl: `${base}/pub/latest` });
  const list = world.asPolicy(REGISTRY, { authcertValidity: validityListOf(1, 99, [grant.serial]) });
  const smuggled = world.authcert(REGISTRY, 64501, "10.9.0.0/16");
  pages["/pub/moved"] = redirectTo("key");
  pages["/pub/key"] = one.entitycert.bytes;
  pages["/pub/list"] = list.bytes;
  pages["/pub/latest"] = certificateToPem(newer) + certificateToPem(smuggled);
  const station = await startStation({ sobgp: { fetch: [`${base}/pub/`] } });
  const peer = await station.join(1);
  peer.give([policy, older]);
  await Promise.all([one.entitycert, list, newer].map((certificate) => peer.gets(certificate)));
  expect([policy, smuggled].map(station.says)).toEqual(["revoked", "gone"]);
  expect(hits.sort()).toEqual(["/pub/key", "/pub/latest", "/pub/list", "/pub/moved"]);
});

test("nothing is fetched until a prefix is listed", async () => {
  const { base, hits } = await serve({ "/key": one.entitycert.bytes });
  const waiting = world.asPolicy(64501, { entitycertUrl: `${base}/key` });
  const station = await startStation({ files: [waiting] });
  expect([station.service.status().urls, hits]).toEqual([undefined, []]);
  await station.reload({ sobgp: { fetch: [base] } });
  await expect.poll(() => station.says(waiting)).toBe("valid");
});

test("a download is held to the list, and to the limits on size and time", async () => {
  const pages = {
    "/pub/out": redirectTo("/private/key"),
    "/pub/round": redirectTo("round"),
    "/pub/bomb": (response) =>
      response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(Buffer.alloc(1 << 20))),
    "/pub/slow": (response) => response.write("-----"),
    "/pub/page": "<html>",
  };
  const { base, hits } = await serve(pages);
  const paths = [...Object.keys(pages), "/pub/absent", "/private/key"];
  const files = paths.map((path) => world.asPolicy(64501, { entitycertUrl: base + path }));
  const station = await startStation({
    files,
    sobgp: { fetch: [`${base}/pub/`] },
    limits: { fetchSeconds: 1 },
  });
  await expect.poll(() => station.service.status().urls).toEqual({ fetched: 0, failed: 6, notAllowed: 1 });
  expect(station.logged("cannot fetch").map((line) => line.split(/\/pub\/\w+: /)[1])).toEqual([
    "it redirects to a URL outside sobgp.fetch",
    "it redirects more than 3 times",
    "it is larger than 262144 octets (limits.fetchBytes)",
    "it took over 1 s (limits.fetchSeconds)",
    "it serves no certificate",
    "the server answered 404",
  ]);
  expect(hits).not.toContain("/private/key");
});

test("downloads keep to their rate", async () => {
  const { base, hits } = await serve({});
  const files = [1, 2, 3].map((page) => world.asPolicy(64501, { entitycertUrl: `${base}/${page}` }));
  const station = await startStation({ files, sobgp: { fetch: [base] }, limits: { fetchesPerMinute: 1 } });
  await expect.poll(() => station.service.status().urls.failed).toBe(1);
  await (await station.join(1)).give(one.entitycert);
  await expect.poll(() => station.says(one.entitycert)).toBe("valid");
  expect(hits).toEqual(["/1"]);
});

test.each([
  ["https://certs.example/pub/a.pem#part", "https://certs.example/pub/a.pem"],
  ["HTTPS://CERTS.example:443/pub/x/../a.pem", "https://certs.example/pub/a.pem"],
  ["https://certs.example/pub/../a.pem", undefined],
  ["https://certs.example/pub/%2e%2e/a.pem", undefined],
  ["https://certs.example/pub/..%2fa.pem", undefined],
  ["https://certs.example/pub/..;/a.pem", undefined],
  ["https://certs.example.other.example/pub/a.pem", undefined],
  ["https://certs.example@other.example/pub/a.pem", undefined],
  ["https://user@certs.example/pub/a.pem", undefined],
  ["https://certs.example:8443/pub/a.pem", undefined],
  ["http://certs.example/pub/a.pem", undefined],
  ["file:///pub/a.pem", undefined],
  ["/pub/a.pem", undefined],
])("the allow-list, which only compares text, makes %s into %s", (url, expected) => {
  expect(new AllowList(["https://certs.example/pub/"]).resolve(url)).toBe(expected);
});
