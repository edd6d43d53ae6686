import type { AllowList } from "./allow-list.ts";

export interface DownloadLimits {
  readonly fetchBytes: number;
  readonly fetchSeconds: number;
}

const MAX_REDIRECTS = 3;
const REDIRECTS = [301, 302, 303, 307, 308];

/** The body at an allowed URL. The time limit covers the redirects, and the size limit what is unzipped. */
export async function download(
  url: string,
  allowed: AllowList,
  limits: DownloadLimits,
  stop: AbortSignal,
): Promise<Uint8Array> {
  const attempt = new AbortController();
  const abort = (): void => attempt.abort();
  const late = new Error(`it took over ${limits.fetchSeconds} s (limits.fetchSeconds)`);
  const timer = setTimeout(() => attempt.abort(late), limits.fetchSeconds * 1000);
  stop.addEventListener("abort", abort);
  try {
    return await readBody(await follow(url, allowed, attempt.signal), limits.fetchBytes);
  } finally {
    clearTimeout(timer);
    stop.removeEventListener("abort", abort);
    // Closes the connection if the body was not read to its end.
    abort();
  }
}

async function follow(start: string, allowed: AllowList, signal: AbortSignal): Promise<Response> {
  let url = start;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await fetch(url, { redirect: "manual", signal, headers: { "user-agent": "sobgp" } });
    if (response.status === 200) return response;
    await response.body?.cancel();
    const location = REDIRECTS.includes(response.status) ? response.headers.get("location") : null;
    if (location === null) throw new Error(`the server answered ${response.status}`);
    const next = allowed.resolve(location, url);
    if (next === undefined) throw new Error("it redirects to a URL outside sobgp.fetch");
    url = next;
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
}

async function readBody({ body }: Response, maxBytes: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of body ?? []) {
    length += chunk.length;
    if (length > maxBytes) throw new Error(`it is larger than ${maxBytes} octets (limits.fetchBytes)`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
