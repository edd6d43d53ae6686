// What a library promises: the declaration of each export, and of each type that those mention.
import ts from "typescript";

const printer = ts.createPrinter({ removeComments: true });

/** Of a type that is derived from one of our tables, only the result is promised. */
const isDerived = (node) => ts.isTypeAliasDeclaration(node) && /\btypeof /.test(node.type.getText());

function textOf(node, checker) {
  if (!isDerived(node)) return printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  const members = checker.getTypeAtLocation(node).types.map((type) => checker.typeToString(type));
  return `type ${node.name.text} =\n    | ${members.sort().join("\n    | ")};`;
}

export function describeApi(program, entryFile) {
  const checker = program.getTypeChecker();
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const declarationsOf = (symbol) =>
    (symbol.declarations ?? [])
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter(
        (node) =>
          ts.isSourceFile(node.parent ?? node) && node.getSourceFile().fileName.includes("/sobgp/dist/"),
      );

  const entry = checker.getSymbolAtLocation(program.getSourceFile(entryFile));
  const exported = new Set(checker.getExportsOfModule(entry).map(resolve));
  const reached = new Set(exported);
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && declarationsOf(resolve(symbol)).length > 0) reached.add(resolve(symbol));
    if (!isDerived(node)) ts.forEachChild(node, visit);
  };
  for (const symbol of reached) declarationsOf(symbol).forEach(visit);

  const print = (symbols) =>
    symbols
      .sort((a, b) => a.name.localeCompare(b.name, "en"))
      .flatMap(declarationsOf)
      .map((node) => textOf(node, checker))
      .map((text) => `${text.replace(/^(export )?(declare )?/, "")}\n`)
      .join("");
  const mentioned = [...reached].filter((symbol) => !exported.has(symbol));
  return `// Exported\n${print([...exported])}\n// Mentioned by those\n${print(mentioned)}`;
}
