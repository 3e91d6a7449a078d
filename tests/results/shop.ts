/** Ann has orders 1 (two lines) and 2 (one line), Bob has order 3 (no lines), Cy has none; order 4 has no customer. */
export const SHOP = [
  'create table customer (id integer primary key, name varchar(20), boss_id integer)',
  'create table orders (id integer primary key, customer_id integer, note varchar(20))',
  'create table line (id integer primary key, order_id integer, sku varchar(20))',
  "insert into customer values (1, 'Ann', 2), (2, 'Bob', 1), (3, 'Cy', null)",
  "insert into orders values (1, 1, 'a'), (2, 1, 'b'), (3, 2, 'c'), (4, null, 'd')",
  "insert into line values (1, 1, 'pen'), (2, 1, 'ink'), (3, 2, 'pen')",
];

export class Customer {
  id = 0;
  name = '';
  boss;
  orders;
}

export class Order {
  id = 0;
  note = '';
  customer;
  lines;
}

export class Line {
  id = 0;
  sku = '';
  order;
}

/** A plugin that lists the statements that reach the database. */
export function recorder() {
  const sent = [];
  const plugin = {
    name: 'recorder',
    statement(call, proceed) {
      sent.push(call.statement.id);
      return proceed();
    },
  };
  return { sent, plugins: [plugin] };
}
