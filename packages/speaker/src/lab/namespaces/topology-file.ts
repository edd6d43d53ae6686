// Reads as much of a containerlab topology file as namespaces can stand in for, and refuses the rest.
import { existsSync } from "node:fs";
import { TextError } from "@sobgp/bgp-wire";
import * as z from "zod";
import { list, mapping, oneOf, parsed, text } from "../../input/yaml/values.ts";
import { YamlFile } from "../../input/yaml/yaml-file.ts";
import type { Program } from "../routers/router.ts";
import { SOBGP_PROGRAM, STOCK_ROUTERS } from "../routers/stock.ts";
import { type Bind, isBindable } from "./sandbox.ts";

export interface Topology {
  readonly nodes: readonly TopologyNode[];
  readonly links: readonly (readonly Endpoint[])[];
}

export interface TopologyNode {
  readonly name: string;
  /** What on the host stands in for its image, unless the file gives it some other program. */
  readonly program: Program | undefined;
  readonly command: readonly string[];
  readonly binds: readonly Bind[];
  readonly exec: readonly (readonly string[])[];
}

interface Endpoint {
  readonly node: string;
  readonly port: string;
}

const WORD_PART = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|([^\s'"\\]+)/gs;
const WORD = /(?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^\s'"\\])+/gs;

/** containerlab takes quotes as a shell does, but runs no shell: `|` and `$` are ordinary characters. */
export function splitWords(line: string): string[] {
  if (line.replace(WORD, "").trim() !== "") throw new TextError(line, "has a quote that is not closed");
  const unquote = (_: string, single?: string, double?: string, escaped?: string, plain?: string): string =>
    single ?? double?.replace(/\\(.)/gs, "$1") ?? escaped ?? plain ?? "";
  const words = (line.match(WORD) ?? []).map((word) => word.replace(WORD_PART, unquote));
  if (words.length === 0) throw new TextError(line, "is not a command");
  return words;
}

const command = parsed("command", splitWords);

const bind = parsed("bind", (value): Bind => {
  const [, source, target, mode] = /^([^:]+):([^:]+)(?::(ro|rw))?$/.exec(value) ?? [];
  if (source === undefined) throw new TextError(value, "is not SOURCE:TARGET or SOURCE:TARGET:ro");
  if (!isBindable(target)) throw new TextError(value, "has a target outside /etc, which needs a container");
  return { source, target, readOnly: mode === "ro" };
});

const endpoint = parsed("endpoint", (value): Endpoint => {
  const [, node, port] = /^([^:]+):([\w.-]{1,15})$/.exec(value) ?? [];
  if (node === undefined) throw new TextError(value, "is not NODE:INTERFACE");
  return { node, port };
});

const nodeSection = mapping({
  kind: oneOf("linux"),
  image: text,
  entrypoint: command.optional(),
  cmd: command.optional(),
  binds: list(bind).prefault([]),
  exec: list(command).prefault([]),
  user: oneOf("root").optional(),
  "network-mode": oneOf("none").optional(),
  healthcheck: z.unknown().optional(),
  labels: z.unknown().optional(),
});

const topologySchema = mapping({
  name: text,
  topology: mapping({
    nodes: z.record(z.string(), nodeSection),
    links: list(mapping({ endpoints: list(endpoint) })).prefault([]),
  }),
});

export function readTopology(file: string): Topology {
  const source = new YamlFile(file, topologySchema);
  const { nodes, links } = source.value.topology;
  for (const [index, { endpoints }] of links.entries()) {
    const at = ["topology", "links", index];
    if (endpoints.length !== 2) throw source.error(at, "needs two endpoints");
    const stranger = endpoints.find(({ node }) => !Object.hasOwn(nodes, node));
    if (stranger) throw source.error(at, `there is no node named "${stranger.node}"`);
  }
  return {
    links: links.map(({ endpoints }) => endpoints),
    nodes: Object.entries(nodes).map(([name, { image, entrypoint, cmd = [], binds, exec }]) => {
      const at = ["topology", "nodes", name];
      if (!/^[a-z0-9][\w.-]{0,62}$/i.test(name)) throw source.error(at, "is not a name that a host can have");
      const program = programOf(image);
      const start = entrypoint ?? (program && splitWords(program.standIn));
      if (start === undefined)
        throw source.error(
          [...at, "image"],
          "is no router that the host can stand in for; give an entrypoint",
        );
      const resolved = binds.map((each) => ({ ...each, source: source.resolve(each.source) }));
      const missing = resolved.findIndex((each) => !existsSync(each.source));
      if (missing >= 0)
        throw source.error([...at, "binds", missing], `${resolved[missing].source} does not exist`);
      const isUsual = entrypoint === undefined || entrypoint[0] === program?.standIn.split(" ")[0];
      return {
        name,
        program: isUsual ? program : undefined,
        command: [...start, ...cmd],
        binds: resolved,
        exec,
      };
    }),
  };
}

/** Goes by the image's name, without its registry or tag. */
function programOf(image: string): Program | undefined {
  const name = image.replace(/^.*\//, "").replace(/[:@].*/, "");
  const programs = Object.entries({ ...STOCK_ROUTERS, sobgp: SOBGP_PROGRAM });
  return programs.find(([kind]) => name.includes(kind))?.[1];
}
