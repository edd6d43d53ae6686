// A suggestion as text to edit and use: a piece of a lab file, or `ca` commands.
import { counted } from "../terminal/count.ts";
import type { SuggestedBlock, SuggestedNeighbor, Suggestion } from "./survey.ts";

const MAX_OTHER_ORIGINS = 5;

export function labDraft(suggestion: Suggestion): string[] {
  const { asn, blocks, neighbors } = suggestion;
  const blockLines = blocks.flatMap((block) => [
    ...otherOriginNotes(block).map((note) => `      ${note}`),
    `      - { prefix: "${block.prefix}", maxLength: ${block.maxLength} }`,
  ]);
  const neighborLines = (guess: SuggestedNeighbor["guess"]): string[] =>
    neighbors
      .filter((each) => each.guess === guess)
      .map((each) => `      - ${each.asn} # guess: ${grounds(each)}`);
  const section = (key: string, lines: string[]): string[] => [
    `    ${key}:${lines.length === 0 ? " []" : ""}`,
    ...lines,
  ];
  return [
    ...preamble(suggestion),
    "ases:",
    `  as${asn}:`,
    `    asn: ${asn}`,
    ...section("blocks", blockLines),
    ...section("transit", neighborLines("transit")),
    ...section("nonTransit", neighborLines("non-transit")),
  ];
}

export function caDraft(suggestion: Suggestion): string[] {
  const { asn, blocks, neighbors } = suggestion;
  const listing = (guess: SuggestedNeighbor["guess"]): string => {
    const asns = neighbors.filter((each) => each.guess === guess).map((each) => each.asn);
    return asns.length > 0 ? ` --${guess} ${asns.join(",")}` : "";
  };
  const authorizing = [
    "",
    "# For whoever delegated the blocks:",
    ...blocks.flatMap((block) => [
      ...otherOriginNotes(block),
      `sobgp ca authorize ${block.prefix} --to ${asn}`,
    ]),
  ];
  return [
    ...preamble(suggestion),
    ...(blocks.length > 0 ? authorizing : []),
    "",
    `# For AS${asn}, once it has imported its Authcerts:`,
    ...blocks.map(({ prefix, maxLength }) => `sobgp ca policy ${prefix} --max-length ${maxLength}`),
    ...neighbors.map((each) => `# guess: AS${each.asn} is ${each.guess}: ${grounds(each)}`),
    ...(neighbors.length > 0 ? [`sobgp ca neighbors${listing("transit")}${listing("non-transit")}`] : []),
  ];
}

function preamble({ asn, routesRead }: Suggestion): string[] {
  return [
    `# A draft for AS${asn}, from ${counted(routesRead, "route")}. Try it with \`sobgp what-if\` before publishing.`,
    "# guess: the blocks and lengths are those announced, which need not be those held.",
    "# guess: a link that none of these routes crossed, such as a backup, is missing.",
  ];
}

function grounds({ because, routes }: SuggestedNeighbor): string {
  return `${because} (${counted(routes, "route")})`;
}

function otherOriginNotes({ otherOrigins }: SuggestedBlock): string[] {
  const notes = otherOrigins
    .slice(0, MAX_OTHER_ORIGINS)
    .map(
      ({ prefix, asn }) =>
        `# warning: AS${asn} originates ${prefix}, which the next line makes invalid unless it gets an Authcert too`,
    );
  const more = otherOrigins.length - notes.length;
  return more > 0 ? [...notes, `# warning: and ${more} more such routes; --json lists them`] : notes;
}
