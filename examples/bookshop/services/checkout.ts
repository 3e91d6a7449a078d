import { inject, injectable } from 'inversify';
import { afterCommit, Transactional } from 'typebatis';
import { NotFoundError, OutOfStockError } from '../domain/errors.js';
import { type Basket, Order } from '../domain/order.js';
import { BookMapper } from '../mappers/book-mapper.js';
import { OrderMapper } from '../mappers/order-mapper.js';

@injectable()
export class Checkout {
  constructor(
    @inject(BookMapper) private readonly books: BookMapper,
    @inject(OrderMapper) private readonly orders: OrderMapper,
  ) {}

  /** Sells the whole basket or nothing. */
  @Transactional({ retries: 3 })
  async placeOrder({ customer, items }: Basket): Promise<Order> {
    const order = Object.assign(new Order(), { customer });
    // Baskets that lock their books in the same order cannot deadlock.
    for (const { bookId, quantity } of items.toSorted((a, b) => a.bookId - b.bookId)) {
      const taken = await this.books.takeFromStock(bookId, quantity);
      const book = await this.books.findById(bookId);
      if (!book) throw new NotFoundError(`There is no book ${bookId}.`);
      if (taken === 0) throw new OutOfStockError(`Too few copies of ${book.title} are left.`);
      order.lines.push({ bookId, title: book.title, quantity, priceCents: book.priceCents });
    }
    await this.orders.add(order);
    await this.orders.addLines(order.id, order.lines);
    afterCommit(() => console.log(`Order ${order.id} is placed.`));
    return order;
  }

  async findOrder(id: number): Promise<Order> {
    const order = await this.orders.findById(id);
    if (!order) throw new NotFoundError(`There is no order ${id}.`);
    return order;
  }
}
