#!/usr/bin/env node
import { finish, printError } from './command/output.js';
import { run } from './command/program.js';

// Node would otherwise end in silence, and with success, when nothing is left to wait for.
process.once('beforeExit', () => {
  printError('The config module never finished loading. Does it await a scan of the folder that it lies in?');
  process.exitCode = 2;
});

void run(process.argv).then(finish);
