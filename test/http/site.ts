// The sample exchange with its HTTP server on.
import { expect } from "vitest";
import { announceSample, makeSite, startExchange } from "../cli/exchange.ts";

export const HTTP = { http: { listen: "127.0.0.1:0" } };

export async function servedExchange(site = makeSite(HTTP)) {
  const exchange = await startExchange(site);
  await announceSample(exchange);
  await expect.poll(() => exchange.members[1].prefixes()).toEqual(["10.1.0.0/16", "2001:db8::/32"]);
  async function get(path) {
    const response = await fetch(exchange.url + path);
    const text = await response.text();
    expect(response.status, text).toBe(200);
    return JSON.parse(text);
  }
  return { ...exchange, get };
}

/** The address that a speaker from `runSpeaker` serves at, once it has logged that for the nth time. */
export async function urlOf(speaker, nth = 1) {
  await expect.poll(() => speaker.logged("looking glass").length).toBe(nth);
  return speaker.logged("looking glass").at(-1).url;
}

export const slash24s = (count) =>
  Array.from(
    { length: count },
    (_each, index) => `${20 + (index >> 16)}.${(index >> 8) & 255}.${index & 255}.0/24`,
  );
