export const DATABASE_NAMES = ['mysql', 'postgres', 'sqlite'] as const;
export type DatabaseName = (typeof DATABASE_NAMES)[number];

/** Holds the URL of the shared server: given by the user, or set by the global setup. */
export const URL_VARIABLES = { mysql: 'TEST_MYSQL_URL', postgres: 'TEST_POSTGRES_URL' } as const;

/** Whether TEST_DATABASES (a comma-separated list, or `none`; unset means all) includes this database. */
export function isSelected(name: DatabaseName): boolean {
  const setting = process.env.TEST_DATABASES;
  if (!setting) return true;
  if (setting === 'none') return false;
  const names = setting.split(',').map((entry) => entry.trim());
  const unknown = names.find((entry) => !DATABASE_NAMES.includes(entry as DatabaseName));
  if (unknown !== undefined) {
    throw new Error(`TEST_DATABASES names "${unknown}". Use any of ${DATABASE_NAMES.join(',')}, or none.`);
  }
  return names.includes(name);
}
