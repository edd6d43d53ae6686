import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { makeSite } from "../cli/exchange.ts";
import { findProgram, needing } from "../support/needs.ts";
import { HTTP, servedExchange, slash24s } from "./site.ts";

const MARKUP = "<img src=x onerror=alert(1)><b>\u001b[2J\u202e";
const AS_TEXT = "<img src=x onerror=alert(1)><b>\\u001b[2J\\u202e";

vi.setConfig({ testTimeout: 180_000, hookTimeout: 180_000 });

needing(["chromium"], () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: findProgram("chromium"),
      args: ["--disable-gpu", "--disable-quic"],
    });
  });
  afterAll(() => browser?.close());

  /** `faults` gathers script errors, breaches of the content policy, and requests to anywhere else. */
  async function open(url, options) {
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /policy|trusted/i.test(message.text()) && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    await page.goto(url);
    return {
      page,
      faults,
      visit: (place) => page.goto(`${url}#/${place}`),
      follow: (name) => page.getByRole("link", { name }).first().click(),
      texts: (selector) => expect.poll(() => page.locator(selector).allTextContents()),
      shows: (text) => expect.poll(() => page.locator("main").textContent()).toContain(text),
    };
  }

  test("from the overview to why a route was refused, and on to its certificates", async () => {
    const site = makeSite({ ...HTTP, rpki: { vrpFiles: "vrps.json" } });
    site.write("vrps.json", { roas: [{ asn: 64501, prefix: "10.1.0.0/16", maxLength: 24 }] });
    const { url, members, world, write, run } = await servedExchange(site);
    const { page, faults, follow, texts, shows } = await open(url);
    await texts(".figure strong").toEqual(["3", "3", "3", "3", expect.any(String)]);
    await follow("sobgp-leak");
    await texts("a.key").toEqual(["10.1.0.0/16"]);
    await follow("10.1.0.0/16");
    await shows("AS64512 carried it from AS64501");
    await shows("10.1.0.0/16 up to /24 for AS64501");
    await texts(".drawing .failed").toEqual(["AS64512leaked it"]);
    await texts(".drawing .edge.main:not(.session) text").toEqual(["two-way", "non-transit"]);
    await texts(".drawing .edge.transit title").toEqual([
      "AS64501 lists AS64511 as transit; AS64511 lists AS64501 as non-transit",
    ]);

    await follow("From AS64513");
    await texts(".drawing .failed").toEqual(["AS64513not authorised"]);
    await page.getByLabel("Member").selectOption("127.0.0.12");
    await shows("From AS64511: Sent.");
    // The link holds all of it, and the page follows the table by itself.
    await page.reload();
    await shows("From AS64511: Sent.");
    members[2].announce("10.1.0.0/16", { path: [64513, 64501] });
    await texts(".drawing .failed text").toEqual(["no link"]);
    write("claim.pem", [world.entitycert(64496, 64513), world.asPolicy(64513, { nonTransit: [64501] })]);
    await run("cert add claim.pem");
    await texts(".drawing .failed.one-way text").toEqual(["one-way", "non-transit"]);

    await follow(/^Authcert \d+ by AS64511/);
    await shows("PrefixPolicycert 1 by AS64501");
    await texts("tbody td:first-child").toEqual([
      expect.stringContaining("Entitycert"),
      expect.stringContaining("Entitycert"),
    ]);
    await page.getByRole("link", { name: "AS64501", exact: true }).click();
    await texts(".drawing .node").toEqual(["AS64511", "AS64512", "AS64513", "AS64501"]);
    expect(faults).toEqual([]);
  });

  test("searching and paging work from the keyboard, on a narrow dark screen", async () => {
    const { url, members, holding } = await servedExchange();
    members[0].announce(slash24s(120));
    await holding(126);
    const { page, faults, visit, follow, texts, shows } = await open(url, {
      viewport: { width: 360, height: 700 },
      colorScheme: "dark",
    });
    const enter = async (text) => {
      await page.keyboard.press("/");
      await page.keyboard.type(`${text}\n`);
      await page.getByRole("searchbox").blur();
    };
    await shows("Sessions up");
    await enter("10.1.7.9");
    await texts("h1").toEqual(["10.1.7.0/24"]);
    await enter("as64511");
    await shows("123 routes with it in the path");
    await enter("10.1.7.9/24");
    await texts("[role=alert]").toEqual([expect.stringContaining("10.1.7.0/24")]);

    await visit("routes");
    await page.getByLabel("Origin AS").pressSequentially("64511\n");
    await texts("h2").toEqual(["120 routes"]);
    await follow("Next");
    await texts("a.key").toEqual(slash24s(100).slice(50));
    await follow("Last");
    await texts("a.key").toEqual(slash24s(120).slice(100));
    await page.goBack();
    await texts("a.key").toEqual(slash24s(100).slice(50));

    for (const [place, text] of [
      ["", "sobgp-leak"],
      ["routes", "126 routes"],
      ["explain?prefix=10.1.0.0/16", "best route"],
      ["certificates", "ASPolicycert"],
    ]) {
      await visit(place);
      await shows(text);
      expect(await page.evaluate("document.documentElement.scrollWidth"), place).toBe(360);
    }
    expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe("rgb(14, 19, 27)");
    expect(faults).toEqual([]);
  });

  test("markup and terminal escapes from a neighbor, a certificate or a link show as text", async () => {
    const site = makeSite(HTTP);
    site.write("sobgp.yaml", {
      ...site.config,
      neighbors: site.config.neighbors.map((each) => ({ ...each, description: `named ${MARKUP}` })),
    });
    const { url, members, world, write, run, get } = await servedExchange(site);
    write("odd.pem", [world.asPolicy(64512, { latestUrl: `javascript:${MARKUP}` })]);
    await run("cert add odd.pem");
    const message = Buffer.from(`bye ${MARKUP}`);
    members[2].sendMessage(3, [6, 2, message.length, ...message]);
    const { certificates } = await get("api/v1/certificates?as=64512&kind=as-policycert&status=valid");

    const { page, faults, visit, shows } = await open(url);
    for (const [place, text] of [
      ["neighbors", `named ${AS_TEXT}`],
      ["neighbor?neighbor=127.0.0.13", `bye ${AS_TEXT}`],
      [`certificate?id=${certificates[0].id}`, `javascript:${AS_TEXT}`],
      [`explain?prefix=${encodeURIComponent(MARKUP)}`, AS_TEXT],
    ]) {
      await visit(place);
      await shows(text);
      expect(await page.locator("main :is(img, b, [href^=javascript])").count()).toBe(0);
    }
    expect(faults).toEqual([]);
  });
});
