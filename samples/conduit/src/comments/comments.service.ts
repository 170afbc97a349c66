import { AdapterService } from 'mortise';
import type { ArticlesService } from '../articles/articles.service.js';
import type { Viewer } from '../auth/viewer.js';
import { Database } from '../database/database.js';
import { type Statement, sql } from '../database/sql.js';
import { forbidden, notFound } from '../http/errors.js';
import type { ProfilesService } from '../profiles/profiles.service.js';
import type { Comment, NewComment } from './comments.dto.js';

interface CommentRow {
  id: number;
  authorId: string;
  body: string;
  createdAt: string;
}

@AdapterService({ adapteeService: Database, same: 'tenant' })
export class CommentsService {
  constructor(
    private readonly db: Database,
    private readonly articles: ArticlesService,
    private readonly profiles: ProfilesService,
    private readonly viewer: Viewer,
  ) {}

  list(slug: string): Comment[] {
    return this.db
      .all<CommentRow>(sql`SELECT * FROM comments WHERE articleId = ${this.articles.idOf(slug)} ORDER BY id`)
      .map((row) => this.commentOf(row));
  }

  add(slug: string, { body }: NewComment): Comment {
    const { userId } = this.viewer.signedIn();
    this.db.write(sql`
      INSERT INTO comments (articleId, authorId, body, createdAt)
      VALUES (${this.articles.idOf(slug)}, ${userId}, ${body}, ${new Date().toISOString()})`);
    return this.commentOf(this.rowWhere(sql`id = (SELECT max(id) FROM comments)`));
  }

  delete(slug: string, id: number): void {
    const { authorId } = this.rowWhere(sql`id = ${id} AND articleId = ${this.articles.idOf(slug)}`);
    if (authorId !== this.viewer.signedIn().userId) throw forbidden('only its author can delete a comment');
    this.db.write(sql`DELETE FROM comments WHERE id = ${id}`);
  }

  private rowWhere(condition: Statement): CommentRow {
    const row = this.db.first<CommentRow>(sql`SELECT * FROM comments WHERE ${condition}`);
    if (!row) throw notFound('comment not found');
    return row;
  }

  /** The API has no way to edit a comment. */
  private commentOf({ id, authorId, body, createdAt }: CommentRow): Comment {
    return { id, createdAt, updatedAt: createdAt, body, author: this.profiles.of(authorId) };
  }
}
