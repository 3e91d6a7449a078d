import { dirname, join } from 'node:path';
import { runScenario } from './scenario.js';

// Neither import.meta nor __dirname: this file is compiled both as ESM and as CommonJS.
runScenario(join(dirname(process.argv[1]), 'mappers'));
