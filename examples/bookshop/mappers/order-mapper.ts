import { affected, Insert, Mapper, Options, one, Param, Statement } from 'typebatis';
import { Order, type OrderLine } from '../domain/order.js';

@Mapper({ namespace: 'orders' })
export class OrderMapper {
  @Insert('insert into orders (customer, placed_at) values (#{customer}, #{placedAt})')
  @Options({ useGeneratedKeys: true, keyProperty: 'id' })
  add(order: Order) {
    return affected();
  }

  @Statement()
  addLines(@Param('orderId') orderId: number, @Param('lines') lines: OrderLine[]) {
    return affected();
  }

  @Statement()
  findById(@Param('id') id: number) {
    return one(Order);
  }
}
