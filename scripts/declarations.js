// Writes the libraries' type declarations to dist/types/. Only the package needs them.
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { LIBRARIES, root, WORKSPACE } from "./layout.js";

const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const outDir = join(root, "dist/types");
const program = ts.createProgram(Object.values(LIBRARIES), {
  ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options,
  paths: Object.fromEntries(Object.entries(WORKSPACE).map(([name, index]) => [name, [index]])),
  noEmit: false,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  stripInternal: true,
  rootDir: join(root, "packages"),
  outDir,
});

/** Users have no workspace, so its names become relative paths. */
function withPlainImports(file, text) {
  const pathTo = (name) => relative(dirname(file), join(outDir, name, "src/index.js"));
  return text
    .replace(/"@sobgp\/([\w-]+)"/g, (_, name) => JSON.stringify(pathTo(name).replaceAll("\\", "/")))
    .replace(/"(\.[^"]+)\.ts"/g, '"$1.js"');
}

const { diagnostics } = program.emit(undefined, (file, text) =>
  ts.sys.writeFile(file, withPlainImports(file, text)),
);
if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
