packages:
  - packages/*
  - examples/*
  - tests
  - bench

onlyBuiltDependencies:
  - better-sqlite3
  - esbuild

ignoredBuiltDependencies:
  - "@parcel/watcher"

# The root manifest is what users install, and a git install fetches its devDependencies. Test tools and the
# native SQLite driver therefore belong to tests/, and are hoisted to where the root can resolve them.
publicHoistPattern:
  - better-sqlite3
  - jest
  - ts-jest
  - ts-node
  - "@biomejs/biome"
