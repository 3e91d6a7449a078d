import { affected, Mapper, many, Options, SelectProvider, UpdateProvider } from 'typebatis';

const given = ({ sql }) => sql;

/** Runs the `sql` of its argument, whose other properties are the `#{}` values. */
@Mapper({ namespace: 'AnySql' })
export class AnySql {
  @SelectProvider(given)
  read(query) {
    return many();
  }

  @UpdateProvider(given)
  write(query) {
    return affected();
  }

  @UpdateProvider(given)
  @Options({ tags: ['all-tenants', 'all-rows', 'no-rename'] })
  exempt(query) {
    return affected();
  }
}

/** Rows as text in a fixed order, for results that have none. */
export const unordered = (rows) => rows.map((row) => JSON.stringify(row)).sort();
