// Reads the Dockerfile's steps, so that they can be run where there is no container engine.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./installing.ts";

const linesOf = (file) =>
  readFileSync(join(root, file), "utf8")
    .replaceAll("\\\n", "")
    .split("\n")
    .filter((line) => line && !line.startsWith("#"));

/** For each stage, a function that gives the arguments of each instruction of a kind. */
function readStages() {
  const stages = [];
  for (const line of linesOf("Dockerfile")) {
    if (line.startsWith("FROM ")) stages.push([]);
    stages.at(-1).push(line);
  }
  return stages.map(
    (lines) => (kind) =>
      lines.filter((line) => line.startsWith(`${kind} `)).map((line) => line.slice(kind.length + 1)),
  );
}

const stages = readStages();
export const buildStage = stages.find((stage) => stage("FROM")[0].endsWith(" AS build"));
export const imageStage = stages.at(-1);

/** The list of an instruction in exec form. */
export const argumentsOf = (kind) => JSON.parse(/\[.*\]/.exec(imageStage(kind)[0])[0]);

const allowed = linesOf(".dockerignore")
  .filter((line) => line.startsWith("!"))
  .map((line) => new RegExp(`^${line.slice(1).replaceAll(".", "\\.").replaceAll("*", "[^/]*")}(/|$)`));

export const isInContext = (file) => allowed.some((pattern) => pattern.test(file));
