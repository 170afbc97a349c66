import { readFile } from 'node:fs/promises';
import { Component, type ComponentContext, Start } from 'mortise';
import initSqlJs, { type Database as Sqlite, type SqlValue } from 'sql.js';

export interface Database {
  query<Row>(sql: string, ...parameters: SqlValue[]): Row[];
}

interface TenantConfig {
  /** @pattern ^[a-z][a-z0-9]*$ */
  tenant: string;
  /**
   * The name of a script in the data folder.
   * @pattern ^[a-z0-9-]+$
   */
  data: string;
  /**
   * Percent off every price.
   * @default 0 @minimum 0 @maximum 100
   */
  discount: number;
}

/** One for each configuration "tenant~NAME". For new values, a new database is opened before the old one closes. */
@Component({ factoryPid: 'tenant', propagate: ['tenant'], update: 'overlap' })
export class SqliteDatabase implements Database {
  private sqlite!: Sqlite;

  constructor(private readonly config: TenantConfig) {}

  @Start async open(context: ComponentContext): Promise<void> {
    const script = await readFile(new URL(`../data/${this.config.data}.sql`, import.meta.url), 'utf8');
    this.sqlite = new (await initSqlJs()).Database();
    // Unlike @Stop, this also runs if the script fails.
    context.defer(() => this.sqlite.close());
    this.sqlite.exec(script);
    this.sqlite.run('UPDATE products SET cents = round(cents * (100 - ?) / 100.0)', [this.config.discount]);
  }

  query<Row>(sql: string, ...parameters: SqlValue[]): Row[] {
    const [{ columns = [], values = [] } = {}] = this.sqlite.exec(sql, parameters);
    return values.map((row) => Object.fromEntries(columns.map((column, i) => [column, row[i]])) as Row);
  }
}
