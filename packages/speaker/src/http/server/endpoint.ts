import type { z } from "zod";
import { faultsOf, formatPath } from "../../input/yaml/faults.ts";
import { printable } from "../../terminal/escape.ts";

/** A body in pieces, each made only when it is asked for. An empty piece is only a chance to pause. */
export type Body = Iterable<string> | AsyncIterable<string>;

export interface Question {
  /** What stood in the place of the path's `*`. */
  readonly name: string;
  readonly query: URLSearchParams;
  /** Fires when the client has gone, or its time is up. */
  readonly signal: AbortSignal;
}

export interface Endpoint {
  /** One segment may be `*`. */
  readonly path: string;
  /** JSON unless given. */
  readonly type?: string;
  /** A search may walk a whole table. What costs nothing is never refused, and waits for no other request. */
  readonly cost: "none" | "lookup" | "search";
  answer(question: Question): Body;
}

export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Safe to print with curl, whatever a neighbor put in it. */
export function jsonText(value: unknown): string {
  return printable(JSON.stringify(value));
}

/** A JSON object with a long list in it. `rest` gives the other members, once the list has ended. */
export async function* jsonListing(
  key: string,
  batches: Iterable<readonly unknown[]> | AsyncIterable<readonly unknown[]>,
  rest: () => object,
): AsyncGenerator<string> {
  let separator = "";
  yield `{"${key}":[`;
  for await (const batch of batches) {
    yield batch.length === 0 ? "" : separator + jsonText(batch).slice(1, -1);
    if (batch.length > 0) separator = ",";
  }
  yield `],${jsonText(rest()).slice(1)}`;
}

/** A parameter with no value, as a form sends it, counts as absent. */
export function parseQuery<Schema extends z.ZodType>(
  schema: Schema,
  query: URLSearchParams,
): z.output<Schema> {
  const given = [...query].filter(([, value]) => value !== "");
  const repeated = given.find(([key], index) => given.findIndex(([other]) => other === key) < index);
  if (repeated) throw new HttpError(400, `${repeated[0]}: is given twice`);
  const result = schema.safeParse(Object.fromEntries(given), { reportInput: true });
  if (result.success) return result.data;
  const [{ path, problem }] = faultsOf(result.error.issues);
  throw new HttpError(400, `${formatPath(path)}: ${problem}`);
}
