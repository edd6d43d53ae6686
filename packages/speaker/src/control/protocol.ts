// The control protocol. A connection carries one request, as a line of JSON. The reply is any number
// of answer lines and then one that says how it ended, so a reply cut short is never taken for whole.
import type { z } from "zod";

export const CONTROL_VERSION = 1;

export interface Request {
  readonly version: number;
  readonly method: string;
  readonly params: unknown;
}

export type Reply<Answer> = { answer: Answer } | { done: true } | { error: string };

/** What both ends know of a request. `Answer` must survive JSON. */
export interface ControlMethod<Params extends z.ZodType, Answer> {
  readonly name: string;
  readonly params: Params;
  /** Never set: it only carries the type. */
  readonly answer?: Answer;
}

/** The speaker was reached, and would not or could not do it. */
export class ControlRefusal extends Error {
  override name = "ControlRefusal";
}
