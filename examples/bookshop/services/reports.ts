import { inject, injectable } from 'inversify';
import { SqlSessionTemplate } from 'typebatis';

export interface Bestseller {
  bookId: number;
  title: string;
  sold: number;
}

@injectable()
export class Reports {
  constructor(@inject(SqlSessionTemplate) private readonly sql: SqlSessionTemplate) {}

  bestsellers(): Promise<Bestseller[]> {
    return this.sql.selectList<Bestseller>('reports.bestsellers', { limit: 10 });
  }
}
