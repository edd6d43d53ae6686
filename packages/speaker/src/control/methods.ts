// What the commands may ask of the running speaker. Only types come from its side, so this loads fast.
import * as z from "zod";
import type { Explanation } from "../explain/explanation.ts";
import type { ReloadSummary } from "../speaker.ts";
import { type CertificateBatch, certificateFilter } from "../status/certificates.ts";
import type { NeighborView } from "../status/neighbors.ts";
import { routeFilter, target } from "../status/route-filter.ts";
import type { RouteBatch } from "../status/route-search.ts";
import type { SpeakerSummary } from "../status/summary.ts";
import type { WhatIfPiece } from "../what-if/what-if.ts";
import type { ControlMethod } from "./protocol.ts";

function answering<Answer>(): <Params extends z.ZodType>(
  name: string,
  params: Params,
) => ControlMethod<Params, Answer> {
  return (name, params) => ({ name, params });
}

export const summaryMethod = answering<SpeakerSummary>()("summary", z.object({}));

export const neighborsMethod = answering<NeighborView[]>()(
  "neighbors",
  z.object({ neighbor: z.string().optional() }),
);

export const routesMethod = answering<RouteBatch>()("routes", routeFilter);

export const certificatesMethod = answering<CertificateBatch>()("certificates", certificateFilter);

export const explainMethod = answering<Explanation>()(
  "explain",
  z.object({ prefix: target, neighbor: z.string().optional() }),
);

export const dumpMethod = answering<{ base64: string; routes: number }>()(
  "dump",
  z.object({ all: z.boolean() }),
);

export const whatIfMethod = answering<WhatIfPiece>()(
  "what-if",
  z.object({
    /** In base64. */
    certificates: z.array(z.string()),
    /** The paths in the text are relative to `file`, which is absolute. */
    config: z.object({ file: z.string(), text: z.string() }).optional(),
    limit: z.int().min(0).optional(),
  }),
);

export const reloadMethod = answering<ReloadSummary & { file: string }>()(
  "reload",
  z.object({ file: z.string() }),
);

const neighborAction = z.enum(["shutdown", "enable", "reset", "refresh"]);
export type NeighborAction = z.output<typeof neighborAction>;

export const neighborMethod = answering<{ name: string; outcome: string }[]>()(
  "neighbor",
  z.object({
    action: neighborAction,
    neighbor: z.string(),
    message: z
      .string()
      .refine((text) => Buffer.byteLength(text) <= 255, "is over 255 bytes long (RFC 9003 §2)")
      .optional(),
  }),
);
