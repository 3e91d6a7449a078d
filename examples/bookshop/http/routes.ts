import type { Container } from 'inversify';
import { PageRequest, SqlSessionFactory } from 'typebatis';
import { Catalogue } from '../services/catalogue.js';
import { Checkout } from '../services/checkout.js';
import { Reports } from '../services/reports.js';
import { basketSchema, bookSchema, idSchema, searchSchema } from './requests.js';
import type { Routes } from './serve.js';

export function routesOf(container: Container): Routes {
  const catalogue = container.get(Catalogue);
  const checkout = container.get(Checkout);
  const reports = container.get(Reports);
  const factory = container.get(SqlSessionFactory);

  return {
    'GET /books': ({ query }) => {
      const { page, size, sort, ...filter } = searchSchema.parse(query);
      return catalogue.search(filter, new PageRequest(page, size, { sort }));
    },
    'GET /books/:id': ({ id }) => catalogue.find(idSchema.parse(id)),
    'POST /books': ({ body }) => catalogue.add(bookSchema.parse(body)),
    'POST /orders': ({ body }) => checkout.placeOrder(basketSchema.parse(body)),
    'GET /orders/:id': ({ id }) => checkout.findOrder(idSchema.parse(id)),
    'GET /bestsellers': () => reports.bestsellers(),
    'GET /stats': () => ({ pool: factory.dataSource.stats(), cache: factory.cache.stats() }),
  };
}
