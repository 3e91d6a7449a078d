import { Container } from 'inversify';
import { SqlSessionFactory } from 'typebatis';
import { bindMappers } from 'typebatis/inversify';
import { runScript } from 'typebatis/testing';
import { Database } from './database.js';
import { routesOf } from './http/routes.js';
import { serve } from './http/serve.js';
import { Catalogue } from './services/catalogue.js';
import { Checkout } from './services/checkout.js';
import { Reports } from './services/reports.js';

const container = new Container({ defaultScope: 'Singleton' });
await bindMappers(container, Database);
container.bind(Catalogue).toSelf();
container.bind(Checkout).toSelf();
container.bind(Reports).toSelf();

// This stands in for a migration tool. The script can be run again.
const factory = container.get(SqlSessionFactory);
await runScript(factory, new URL(`./schema/${factory.dataSource.dialect.name}.sql`, import.meta.url));

const server = await serve(routesOf(container), process.env.HOST ?? '127.0.0.1', Number(process.env.PORT ?? 3000));

// The listeners stay, so that a second signal does not cut the shutdown short.
const signalled = new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
console.log(`The bookshop is at ${server.url}/books`);
await signalled;

console.log('Finishing the requests under way.');
await server.close();
await container.unbindAllAsync(); // closes the pool and Redis
console.log('Stopped.');
