import { type Endpoint, HttpError, type Question } from "./endpoint.ts";

export interface Destination extends Omit<Question, "signal"> {
  readonly endpoint: Endpoint;
}

/** Empty segments are skipped, since Alice-LG joins its base URL and a path with two slashes. */
export function destinationOf(endpoints: readonly Endpoint[], target: string): Destination {
  const [path] = target.split("?", 1);
  const given = segmentsOf(path);
  for (const endpoint of endpoints) {
    const wanted = segmentsOf(endpoint.path);
    if (wanted.length !== given.length || wanted.some((each, at) => each !== "*" && each !== given[at]))
      continue;
    return {
      endpoint,
      name: given[wanted.indexOf("*")] ?? "",
      query: new URLSearchParams(target.slice(path.length)),
    };
  }
  throw new HttpError(404, "there is nothing at this path");
}

function segmentsOf(path: string): string[] {
  return path.split("/").filter(Boolean);
}
