import { Component, type ComponentContext, Start } from 'mortise';
import initSqlJs, { type Database as Sqlite, type SqlJsStatic } from 'sql.js';
import type { TenantConfig } from '../tenant.js';
import type { DataFile, DataFolder } from './data-folder.js';
import { MIGRATIONS } from './migrations.js';
import { type Statement, sql } from './sql.js';

/**
 * One for each tenant that is awake. Its first request opens it, and it is closed after five minutes without one, or to
 * make room. sql.js works in memory, so every change is saved before it is answered, and closing has nothing to save.
 */
@Component({ factoryPid: 'tenant', lazy: { by: 'tenant', idle: 300_000, max: 100 } })
export class Database {
  private tenant!: string;
  private file!: DataFile;
  private library!: SqlJsStatic;
  private sqlite!: Sqlite;
  private saved: Uint8Array | undefined;

  constructor(private readonly folder: DataFolder) {}

  /** A method, as a constructor argument would reopen the database for each new signing key. */
  updated(config: TenantConfig): void {
    this.tenant = config.tenant;
  }

  @Start async open(context: ComponentContext): Promise<void> {
    this.library = await initSqlJs();
    this.file = this.folder.take(this.tenant);
    context.defer(this.file.release);
    this.saved = this.file.read();
    this.load();
    context.defer(() => this.sqlite.close());
    this.migrate();
    console.log(`opened ${this.file.path}`);
  }

  all<Row>({ text, parameters }: Statement): Row[] {
    const [{ columns = [], values = [] } = {}] = this.sqlite.exec(text, parameters);
    return values.map((row) => Object.fromEntries(columns.map((column, i) => [column, row[i]])) as Row);
  }

  first<Row>(statement: Statement): Row | undefined {
    return this.all<Row>(statement)[0];
  }

  count(rows: Statement): number {
    return this.first<{ count: number }>(sql`SELECT count(*) AS count FROM ${rows}`)?.count ?? 0;
  }

  /** Makes all of the changes and saves them, or else throws and makes none. */
  write(...statements: Statement[]): void {
    this.save(() => {
      for (const { text, parameters } of statements) this.sqlite.run(text, parameters);
    });
  }

  private migrate(): void {
    const version = this.first<{ user_version: number }>(sql`PRAGMA user_version`)?.user_version ?? 0;
    if (version > MIGRATIONS.length) throw new Error(`${this.file.path} was written by a newer version. Run that one.`);
    if (version < MIGRATIONS.length)
      this.save(() =>
        this.sqlite.exec(`${MIGRATIONS.slice(version).join(';')}; PRAGMA user_version = ${MIGRATIONS.length}`),
      );
  }

  /** Nothing here awaits, so no other request sees a change that has not been saved. */
  private save(change: () => void): void {
    this.sqlite.run('BEGIN');
    try {
      change();
      this.sqlite.run('COMMIT');
      const bytes = this.sqlite.export();
      this.file.write(bytes);
      this.saved = bytes;
    } catch (error) {
      this.sqlite.close();
      this.load();
      throw error;
    }
  }

  private load(): void {
    // sql.js changes the bytes that it is given.
    this.sqlite = new this.library.Database(this.saved && new Uint8Array(this.saved));
    this.sqlite.run('PRAGMA foreign_keys = ON');
  }
}
