export class OrderLine {
  bookId = 0;
  title = '';
  quantity = 0;
  priceCents = 0;
}

export class Order {
  id = 0;
  customer = '';
  placedAt = new Date();
  lines: OrderLine[] = [];
}

export interface Basket {
  customer: string;
  items: { bookId: number; quantity: number }[];
}
