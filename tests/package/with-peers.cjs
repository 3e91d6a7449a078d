// Runs in a project that has typebatis and its peers. `require` fails on a top-level await.
const assert = require('node:assert');

for (const subpath of Object.keys(require('typebatis/package.json').exports)) {
  const entry = require(subpath.replace('.', 'typebatis'));
  assert.ok(Object.keys(entry).length > 0, `${subpath} exports nothing`);
}
