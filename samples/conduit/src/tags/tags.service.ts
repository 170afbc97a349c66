import { AdapterService } from 'mortise';
import type { Database } from '../database/database.js';
import { sql } from '../database/sql.js';

@AdapterService
export class TagsService {
  constructor(private readonly db: Database) {}

  /** The most used come first. */
  list(): string[] {
    return this.db
      .all<{ tag: string }>(sql`SELECT tag FROM tags GROUP BY tag ORDER BY count(*) DESC, tag`)
      .map(({ tag }) => tag);
  }
}
