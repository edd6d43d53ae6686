// Why speakers would refuse an Entitycert that we are about to issue.
import {
  type EntitycertFields,
  findExcess,
  formatRange,
  formatResources,
  holdsAsn,
  NO_RESOURCES,
} from "@sobgp/sobgp-certs";
import { heldAtEnd, isSelfSigned, type PathStep } from "./chain.ts";

type Wish = Pick<EntitycertFields, "subject" | "ca" | "resources">;

/** `path` ends with the Entitycert that we would sign under. */
export function objectionTo(wish: Wish, path: readonly PathStep[]): string | undefined {
  const top = path[0].entitycert;
  const own = path[path.length - 1].entitycert;
  const name = `AS${own.subject}`;
  if (!own.ca) return `${name} may not issue Entitycerts: AS${own.signer} certified it without --ca`;
  if (wish.subject === top.subject && isSelfSigned(top)) {
    return `AS${wish.subject} is the trust anchor, and speakers let nobody else certify it`;
  }
  return (
    pathLengthObjection(wish, path) ?? subjectObjection(wish, path) ?? resourceObjection(wish, path, name)
  );
}

/** A CA that could never issue anything is a mistake too, so the subject counts if it is one. */
function pathLengthObjection(wish: Wish, path: readonly PathStep[]): string | undefined {
  for (const [index, { entitycert }] of path.entries()) {
    const { pathLength = Number.POSITIVE_INFINITY, subject } = entitycert;
    if (path.length - 1 - index + Number(wish.ca) > pathLength) {
      return `the Entitycert of AS${subject} allows at most ${pathLength} CAs below it`;
    }
  }
  return undefined;
}

function subjectObjection({ subject }: Wish, path: readonly PathStep[]): string | undefined {
  const nearest = path.findLast(({ held }) => held.has("as"));
  if (nearest === undefined || holdsAsn(nearest.held, subject)) return undefined;
  const allowed = formatResources(new Map([...nearest.held].filter(([kind]) => kind === "as")));
  return `AS${subject} is outside the AS resources of AS${nearest.entitycert.subject} (${allowed.join(", ")})`;
}

function resourceObjection(
  { resources = NO_RESOURCES }: Wish,
  path: readonly PathStep[],
  name: string,
): string | undefined {
  const held = heldAtEnd(path);
  const excess = findExcess(resources, held);
  if (excess === undefined) return undefined;
  const { kind, range } = excess;
  if (range !== undefined && held.has(kind))
    return `${formatRange(kind, range)} is outside the resources of ${name}`;
  const advice =
    kind === "as" ? "a CA below it needs --no-as-resources" : 'delegate with "sobgp ca authorize" instead';
  return `the Entitycert of ${name} has no ${kind === "as" ? "AS" : kind.replace("ip", "IP")} resources to pass on; ${advice}`;
}
