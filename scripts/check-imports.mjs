// Checks that imports point towards core and go through a package's index, that only a peer's own package touches
// it, and that no files import each other at run time.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { manifest, packageNames, root, specifierOf } from './workspace.mjs';

const LIBRARY = ['core', 'xml', 'mapper', 'main'];

/** The packages and the optional peers that each package may import. */
const ALLOWED = {
  core: {},
  xml: { packages: ['core'] },
  mapper: { packages: ['core', 'xml'] },
  main: { packages: ['core', 'xml', 'mapper', 'mysql', 'postgres', 'sqlite'] },
  mysql: { packages: ['core'], peers: ['mysql2'] },
  postgres: { packages: ['core'], peers: ['pg'] },
  sqlite: { packages: ['core'], peers: ['better-sqlite3'] },
  redis: { packages: ['core'], peers: ['ioredis'] },
  inversify: { packages: LIBRARY, peers: ['inversify'] },
  kysely: { packages: LIBRARY, peers: ['kysely'] },
  testing: { packages: LIBRARY },
  cli: { packages: [...LIBRARY, 'mysql', 'postgres', 'sqlite', 'inversify'], peers: ['tsx', 'inversify'] },
  plugins: { packages: ['main'] },
  opentelemetry: { packages: ['main'], peers: ['@opentelemetry/api'] },
};

/** `eager` imports run when the file loads; type-only and dynamic ones do not. */
function importsOf(file) {
  const source = ts.createSourceFile(file, readFileSync(join(root, file), 'utf8'), ts.ScriptTarget.Latest);
  const found = [];
  const add = (literal, eager) => {
    if (!literal || !ts.isStringLiteralLike(literal)) return;
    const line = source.getLineAndCharacterOfPosition(literal.getStart(source)).line + 1;
    found.push({ specifier: literal.text, eager, line });
  };
  const visit = (node) => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
      const names = (node.importClause?.namedBindings ?? node.exportClause)?.elements;
      const onlyTypeNames = !node.importClause?.name && names?.length > 0 && names.every((name) => name.isTypeOnly);
      add(node.moduleSpecifier, !(node.isTypeOnly || node.importClause?.isTypeOnly || onlyTypeNames));
    } else if (ts.isImportTypeNode(node)) {
      add(node.argument.literal, false);
    } else if (ts.isCallExpression(node) && ['import', 'loadPeer'].includes(node.expression.getText(source))) {
      add(node.arguments[0], false);
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return found;
}

function violation(name, specifier, target) {
  const { packages = [], peers = [] } = ALLOWED[name];
  if (target) {
    if (!specifier.endsWith('.js')) return 'a relative import must end in .js';
    return target.startsWith(`packages/${name}/`) ? undefined : "import another package through its index's name";
  }
  if (specifier.startsWith('node:') || packages.some((other) => specifierOf(other) === specifier)) return undefined;
  const dependency = /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
  if (dependency in manifest.dependencies || peers.includes(dependency)) return undefined;
  const permitted = [...packages.map(specifierOf), ...peers, 'node:*', 'the dependencies in package.json'];
  return `${name} may import only ${permitted.join(', ')}`;
}

function cyclesIn(graph) {
  const cycles = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) return void cycles.push([...trail.slice(trail.indexOf(file)), file]);
    if (done.has(file)) return;
    for (const next of graph.get(file) ?? []) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

const problems = [];
const graph = new Map();
for (const name of packageNames()) {
  if (!ALLOWED[name]) {
    problems.push(`packages/${name} has no place in the layering. Add it to scripts/check-imports.mjs.`);
    continue;
  }
  const folder = `packages/${name}/src`;
  for (const entry of readdirSync(join(root, folder), { recursive: true }).filter((path) => path.endsWith('.ts'))) {
    const file = `${folder}/${entry.replaceAll('\\', '/')}`;
    graph.set(file, new Set());
    for (const { specifier, eager, line } of importsOf(file)) {
      const target = specifier.startsWith('.') && posix.join(posix.dirname(file), specifier.replace(/\.js$/, '.ts'));
      const reason = violation(name, specifier, target);
      if (reason) problems.push(`${file}:${line} imports ${specifier}: ${reason}.`);
      if (target && eager) graph.get(file).add(target);
    }
  }
}
problems.push(...cyclesIn(graph).map((cycle) => `Import cycle:\n  ${cycle.join('\n  -> ')}`));

for (const problem of problems) console.error(problem);
console.log(`Imports: ${graph.size} files, ${problems.length} problems.`);
if (problems.length > 0) process.exitCode = 1;
