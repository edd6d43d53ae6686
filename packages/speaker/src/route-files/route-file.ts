// The routes in a file, whether it is MRT or text.
import { isMrt, PathAttributes, type Prefix } from "@sobgp/bgp-wire";
import { inFile } from "../input/input-error.ts";
import { type InputStream, linesOf, openStream } from "../input/read-stream.ts";
import { mrtEvents } from "./mrt-file.ts";
import { parseRouteLine } from "./route-text.ts";

export interface FileRoute {
  readonly prefix: Prefix;
  /** The routes of one UPDATE share one object. */
  readonly attributes: PathAttributes;
}

/** In the file's order, a batch at a time. The routes before a fault are given before it is thrown. */
export async function* readRoutes(
  file: string,
  maxBytes: number | undefined,
  warn: (message: string) => void,
): AsyncGenerator<FileRoute[]> {
  const stream = await openStream(file, maxBytes);
  yield* isMrt(stream.start) ? mrtRoutes(stream, warn) : textRoutes(stream);
}

async function* mrtRoutes(stream: InputStream, warn: (message: string) => void): AsyncGenerator<FileRoute[]> {
  for await (const events of mrtEvents(stream, warn)) {
    const routes: FileRoute[] = [];
    for (const event of events) {
      if (event.kind !== "routes") continue;
      for (const { nlri, attributes } of event.announced) {
        nlri.forEach((prefix) => {
          routes.push({ prefix, attributes });
        });
      }
    }
    yield routes;
  }
}

async function* textRoutes(stream: InputStream): AsyncGenerator<FileRoute[]> {
  let number = 0;
  for await (const lines of linesOf(stream)) {
    const routes: FileRoute[] = [];
    try {
      for (const line of lines) {
        const route = inFile(stream.file, () => parseRouteLine(line), ++number);
        if (route)
          routes.push({ prefix: route.prefix, attributes: PathAttributes.of({ asPath: route.asPath }) });
      }
    } finally {
      yield routes;
    }
  }
}
