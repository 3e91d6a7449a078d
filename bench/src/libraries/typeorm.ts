import 'reflect-metadata';
import { Column, DataSource, Entity, JoinColumn, ManyToOne, OneToMany, PrimaryColumn, type Relation } from 'typeorm';
import { type Library, POOL_SIZE } from './library.js';

@Entity('book')
class Book {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') title!: string;
  @Column('varchar') author!: string;
  @Column('decimal') price!: string;
  @Column('int') pages!: number;
  @Column({ type: Boolean, name: 'in_print' }) inPrint!: boolean;
  @Column('datetime', { name: 'published_at' }) publishedAt!: Date;
}

@Entity('shelf')
class Shelf {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') name!: string;
  @OneToMany(() => Item, 'shelf') items!: Item[];
}

@Entity('item')
class Item {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') sku!: string;
  @Column('int') stock!: number;
  @ManyToOne(() => Shelf, 'items') @JoinColumn({ name: 'shelf_id' }) declare shelf: Relation<Shelf>;
}

export async function open(url: string): Promise<Library> {
  const dataSource = new DataSource({ type: 'mariadb', url, poolSize: POOL_SIZE, entities: [Book, Shelf, Item] });
  await dataSource.initialize();
  const books = dataSource.getRepository(Book);
  const shelves = dataSource.getRepository(Shelf);
  // TypeORM's advice on performance is to use the query builder.
  return {
    byId: (id) => books.createQueryBuilder('b').where('b.id = :id', { id }).getOne(),
    upTo: (id) => books.createQueryBuilder('b').where('b.id <= :id', { id }).orderBy('b.id').getMany(),
    search({ author, titlePrefix, minPages, inPrint, since, ids }) {
      const query = books.createQueryBuilder('b');
      if (author !== undefined) query.andWhere('b.author = :author', { author });
      if (titlePrefix !== undefined) query.andWhere("b.title like concat(:titlePrefix, '%')", { titlePrefix });
      if (minPages !== undefined) query.andWhere('b.pages >= :minPages', { minPages });
      if (inPrint !== undefined) query.andWhere('b.inPrint = :inPrint', { inPrint });
      if (since !== undefined) query.andWhere('b.publishedAt >= :since', { since });
      if (ids !== undefined) query.andWhere('b.id in (:...ids)', { ids });
      return query.orderBy('b.id').getMany();
    },
    shelves: () => shelves.createQueryBuilder('s').leftJoinAndSelect('s.items', 'i').orderBy('s.id').getMany(),
  };
}
