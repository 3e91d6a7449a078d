// Compares the declarations in dist/ with api-report.md. With --write, updates the report.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { publicEntries, root } from './workspace.mjs';

const REPORT = join(root, 'api-report.md');
const DIST = join(root, 'dist');

const entries = publicEntries().map(({ specifier, output }) => ({ specifier, path: join(DIST, `${output}.d.ts`) }));
const unbuilt = entries.find(({ path }) => !existsSync(path));
if (unbuilt) {
  console.error(`${unbuilt.path} is missing. Run "npm run build" first.`);
  process.exit(1);
}

const program = ts.createProgram(
  entries.map(({ path }) => path),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const byText = (a, b) => Number(a > b) - Number(a < b);

/** The top-level statements of our own files that declare a symbol. */
function statementsOf(symbol) {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent) && resolve(node.parent.fileName).startsWith(DIST));
}

const print = (symbol) =>
  statementsOf(symbol)
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .join('\n');

const section = (title, declarations) => `## ${title}\n\n\`\`\`ts\n${declarations.join('\n')}\n\`\`\`\n`;

const exported = new Set();
const sections = entries.map(({ specifier, path }) => {
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  const declarations = symbols
    .sort((a, b) => byText(a.name, b.name))
    .map((symbol) => {
      const target = original(symbol);
      const repeated = exported.has(target);
      exported.add(target);
      const text = repeated ? '' : print(target);
      return text && target.name === symbol.name
        ? text
        : `${text}\nexport { ${target.name} as ${symbol.name} };`.trim();
    });
  return section(specifier, declarations);
});

// A type that an export mentions binds us as much as the export does. The set grows while it is iterated.
const reachable = new Set(exported);
function collect(node) {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  if (symbol && statementsOf(original(symbol)).length > 0) reachable.add(original(symbol));
  ts.forEachChild(node, collect);
}
for (const symbol of reachable) statementsOf(symbol).forEach(collect);
const mentioned = [...reachable].filter((symbol) => !exported.has(symbol)).map(print);

const report = [
  '# Public API\n\nWritten by `npm run api:update` and compared by `npm run api`. Every line here is a promise to users.\n',
  ...sections,
  section('Mentioned by the exports, but not exported', mentioned.sort(byText)),
].join('\n');

if (process.argv.includes('--write')) {
  writeFileSync(REPORT, report);
} else if (!existsSync(REPORT) || readFileSync(REPORT, 'utf8') !== report) {
  spawnSync('diff', ['-u', REPORT, '-'], { input: report, stdio: ['pipe', 'inherit', 'inherit'] });
  console.error('The public API differs from api-report.md. If that is meant, run "npm run api:update" and commit.');
  process.exitCode = 1;
}
console.log(`API: ${exported.size} exports from ${entries.length} entries.`);
