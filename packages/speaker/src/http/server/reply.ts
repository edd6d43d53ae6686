// Writes an answer no faster than its client reads it.
import { once } from "node:events";
import type { ServerResponse } from "node:http";
import { SLICE_MS } from "../../limits/run-sliced.ts";
import { type Body, type HttpError, jsonText } from "./endpoint.ts";
import type { Lane } from "./lane.ts";

const CHUNK_LENGTH = 256 * 1024;
const JSON_TYPE = "application/json; charset=utf-8";

const HEADERS = {
  "cache-control": "no-store",
  // Trusted Types make the browser refuse to turn any string into markup.
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
  "x-frame-options": "DENY",
};

export interface Reply {
  readonly type: string | undefined;
  readonly body: AsyncGenerator<string>;
  readonly lane: Lane | undefined;
}

/** Puts off all of the work, even the first call, until the lane gives it a turn. */
export async function* deferred(body: () => Body): AsyncGenerator<string> {
  yield* body();
}

export async function sendReply(response: ServerResponse, reply: Reply, signal: AbortSignal): Promise<void> {
  const { type = JSON_TYPE, body, lane } = reply;
  // Nothing is sent until a chunk is full, so that an early fault can still have its own status.
  let chunk = "";
  const fill = async (): Promise<boolean> => {
    for (const end = performance.now() + SLICE_MS; performance.now() < end && chunk.length < CHUNK_LENGTH; ) {
      const piece = await body.next();
      if (piece.done) return true;
      chunk += piece.value;
    }
    return false;
  };
  for (;;) {
    const isDone = await (lane ? lane.run(fill, signal) : fill());
    if (!isDone && chunk.length < CHUNK_LENGTH) continue;
    if (!response.headersSent) response.writeHead(200, { ...HEADERS, "content-type": type });
    if (isDone || response.req.method === "HEAD") break;
    if (!response.write(chunk)) await once(response, "drain", { signal });
    chunk = "";
  }
  response.end(type === JSON_TYPE ? `${chunk}\n` : chunk);
}

/** An answer that has begun is cut off, so that it cannot be taken for a whole one. */
export function sendError(response: ServerResponse, { status, message }: HttpError): void {
  if (response.headersSent) {
    response.destroy();
    return;
  }
  response.writeHead(status, {
    ...HEADERS,
    "content-type": JSON_TYPE,
    ...(status === 405 && { allow: "GET, HEAD" }),
    ...((status === 429 || status === 503) && { "retry-after": "1" }),
  });
  response.end(`${jsonText({ error: message })}\n`);
}
