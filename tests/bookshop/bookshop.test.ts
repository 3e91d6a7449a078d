import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { describeWithServers, eachDatabase } from '../support/databases.js';
import { startRedis } from '../support/servers/index.js';
import { START_TIMEOUT, startInstance, until } from './instance.js';

const basket = (...items) => ({ customer: 'Ada', items: items.map(([bookId, quantity]) => ({ bookId, quantity })) });

function behavesAsAShop(instance) {
  test('searches, sorts and pages', async () => {
    const titles = async (query) => (await instance().get(`/books?${query}`)).items.map(({ title }) => title);
    expect(await instance().get('/books?text=AUSTEN&sort=price+desc&size=1')).toMatchObject({
      items: [{ title: 'Persuasion', format: 'hardcover', details: { pages: 272, tags: ['romance'] } }],
      total: 2,
      hasNext: true,
    });
    expect(await titles('format=paperback&inStock=true')).toEqual(['Emma']);
    expect(await titles('maxPriceCents=800')).toEqual(['Dracula']);
    expect(await titles('text=%25')).toEqual([]);
  });

  test('adds a book once, with its enum and JSON', async () => {
    const details = { pages: 9, tags: ['été'] };
    const book = {
      isbn: '9780000000040',
      title: '红楼梦',
      author: 'Cao',
      priceCents: 5,
      stock: 1,
      format: 'hardcover',
      details,
    };
    const { status, body } = await instance().post('/books', book);
    expect(status).toBe(201);
    expect(await instance().get(`/books/${body.id}`)).toEqual({ ...book, id: body.id });
    expect((await instance().post('/books', book)).status).toBe(409);
  });

  test('sells a whole basket or nothing', async () => {
    expect((await instance().post('/orders', basket([2, 1], [3, 1]))).status).toBe(409);
    expect((await instance().get('/books/2')).stock).toBe(3);

    const { body: order } = await instance().post('/orders', basket([2, 2]));
    expect(order.lines).toEqual([{ bookId: 2, title: 'Persuasion', quantity: 2, priceCents: 1999 }]);
    expect(await instance().get(`/orders/${order.id}`)).toEqual(order);
    expect((await instance().get('/books/2')).stock).toBe(1);
    expect(await instance().get('/bestsellers')).toEqual([{ bookId: 2, title: 'Persuasion', sold: 2 }]);
  });

  test('answers bad requests with 4xx and no SQL', async () => {
    const answers = await Promise.all([
      ...['/books?sort=stock', '/books?sort=a+b+c', '/books?size=101', '/books/x', '/books/999', '/nothing'].map(
        (path) => instance().call(path),
      ),
      instance().call('/orders', { method: 'POST', body: '{' }),
      instance().post('/orders', basket([1, -1])),
      instance().post('/orders', basket([999, 1])),
    ]);
    expect(answers.map(({ status }) => status)).toEqual([400, 400, 400, 400, 404, 404, 400, 400, 404]);
    expect(JSON.stringify(answers)).not.toMatch(/select/i);
  });
}

describe('the bookshop on SQLite', () => {
  let shop: Awaited<ReturnType<typeof startInstance>>;
  beforeAll(async () => {
    shop = await startInstance();
  }, START_TIMEOUT);
  afterAll(() => shop?.stop('SIGKILL'));

  behavesAsAShop(() => shop);

  test('stops on SIGINT', async () => {
    expect(await shop.stop('SIGINT')).toBe(0);
  });
});

describeWithServers(['redis'], 'two instances of the bookshop', () => {
  eachDatabase(['mysql', 'postgres'], (db) => {
    const shops: Awaited<ReturnType<typeof startInstance>>[] = [];
    let redis: Awaited<ReturnType<typeof startRedis>>;
    beforeAll(async () => {
      redis = await startRedis();
      for (let i = 0; i < 2; i++) shops.push(await startInstance({ DATABASE_URL: db.url, REDIS_URL: redis.url }));
    }, START_TIMEOUT);
    afterAll(async () => {
      await Promise.all(shops.map((shop) => shop.stop('SIGKILL')));
      await redis?.stop();
    });

    behavesAsAShop(() => shops[0]);

    async function readFromCache(shop, path) {
      const hits = async () => (await shop.get('/stats')).cache.books.hits;
      let body: { stock: number; items: { stock: number }[] };
      await until(async () => {
        const before = await hits();
        body = await shop.get(path);
        return (await hits()) > before;
      });
      return body;
    }

    test(
      '50 checkouts for 10 copies sell exactly 10, and no stale stock is served',
      async () => {
        for (const shop of shops) {
          expect((await readFromCache(shop, '/books/1')).stock).toBe(10);
          expect((await readFromCache(shop, '/books?text=emma')).items[0].stock).toBe(10);
        }

        let sold = 0;
        const statuses = await Promise.all(
          Array.from({ length: 50 }, async (_, i) => {
            const { status } = await shops[i % 2].post('/orders', basket([1, 1]));
            if (status === 201) sold++;
            const atMost = 10 - sold;
            expect((await shops[(i + 1) % 2].get('/books/1')).stock).toBeLessThanOrEqual(atMost);
            return status;
          }),
        );

        expect(statuses.toSorted()).toEqual([...Array(10).fill(201), ...Array(40).fill(409)]);
        expect(await db.query('select stock from book where id = 1')).toEqual([{ stock: 0 }]);
        expect(await db.query('select quantity from order_line where book_id = 1')).toEqual(
          Array(10).fill({ quantity: 1 }),
        );
        for (const shop of shops) {
          expect((await shop.get('/books/1')).stock).toBe(0);
          expect((await shop.get('/books?text=emma')).items[0].stock).toBe(0);
          expect((await shop.get('/bestsellers'))[0]).toEqual({ bookId: 1, title: 'Emma', sold: 10 });
          expect((await readFromCache(shop, '/books/1')).stock).toBe(0);
        }
      },
      START_TIMEOUT,
    );

    test('a sale on one instance drops what the other has cached', async () => {
      expect((await readFromCache(shops[1], '/books/2')).stock).toBe(1);
      expect((await shops[0].post('/orders', basket([2, 1]))).status).toBe(201);
      expect((await shops[1].get('/books/2')).stock).toBe(0);
    });

    test('SIGTERM refuses new requests, finishes the checkout under way and exits by itself', async () => {
      const [leaving, staying] = shops;
      await db.run('update book set stock = 1 where id = 2', 'begin', 'select id from book where id = 2 for update');
      const checkout = leaving.post('/orders', basket([2, 1]));
      await until(async () => (await leaving.get('/stats')).pool.active === 1);

      const exit = leaving.stop('SIGTERM');
      await until(() => leaving.output().includes('Finishing'));
      await expect(leaving.get('/books')).rejects.toThrow('fetch failed');
      await db.run('commit');

      const { status, body } = await checkout;
      expect(status).toBe(201);
      expect(await exit).toBe(0);
      expect(leaving.output()).toMatch(/Stopped\.\n$/);
      expect(await staying.get(`/orders/${body.id}`)).toEqual(body);
    });
  });
});
