import * as mappers from './mappers/book-mapper.js';
import { runScenario } from './scenario.js';

runScenario(mappers);
