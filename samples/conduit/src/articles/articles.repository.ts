import { AdapterService } from 'mortise';
import type { Database } from '../database/database.js';
import { type Statement, sql } from '../database/sql.js';
import type { Article, Page, Search } from './articles.dto.js';

export interface ArticleRow extends Omit<Article, 'tagList' | 'favorited' | 'favoritesCount' | 'author'> {
  id: number;
  authorId: string;
}

export interface Rows {
  rows: ArticleRow[];
  count: number;
}

/** An adapter has one instance for each service of the type that it takes: here, one for each open database. */
@AdapterService
export class ArticlesRepository {
  constructor(private readonly db: Database) {}

  find(slug: string): ArticleRow | undefined {
    return this.db.first(sql`SELECT * FROM articles WHERE slug = ${slug}`);
  }

  search({ tag, author, favorited, ...page }: Search): Rows {
    const tagged = sql`id IN (SELECT articleId FROM tags WHERE tag = ${tag})`;
    const written = sql`authorId IN (SELECT id FROM users WHERE username = ${author})`;
    const liked = sql`id IN (SELECT articleId FROM favorites JOIN users ON users.id = userId WHERE username = ${favorited})`;
    const any = sql`TRUE`;
    return this.page(sql`${tag ? tagged : any} AND ${author ? written : any} AND ${favorited ? liked : any}`, page);
  }

  followedBy(userId: string, page: Page): Rows {
    return this.page(sql`authorId IN (SELECT followedId FROM follows WHERE followerId = ${userId})`, page);
  }

  tagsOf(id: number): string[] {
    return this.db
      .all<{ tag: string }>(sql`SELECT tag FROM tags WHERE articleId = ${id} ORDER BY tag`)
      .map(({ tag }) => tag);
  }

  favoritesOf(id: number, userId: string | undefined): Pick<Article, 'favorited' | 'favoritesCount'> {
    return {
      favorited: this.db.count(sql`favorites WHERE articleId = ${id} AND userId = ${userId}`) > 0,
      favoritesCount: this.db.count(sql`favorites WHERE articleId = ${id}`),
    };
  }

  insert(row: Omit<ArticleRow, 'id'>, tags: string[]): void {
    const { authorId, slug, title, description, body, createdAt, updatedAt } = row;
    this.db.write(
      sql`INSERT INTO articles (authorId, slug, title, description, body, createdAt, updatedAt)
          VALUES (${authorId}, ${slug}, ${title}, ${description}, ${body}, ${createdAt}, ${updatedAt})`,
      ...tags.map((tag) => addTag(slug, tag)),
    );
  }

  update({ id, slug, title, description, body, updatedAt }: ArticleRow, tags: string[]): void {
    this.db.write(
      sql`UPDATE articles
          SET slug = ${slug}, title = ${title}, description = ${description}, body = ${body}, updatedAt = ${updatedAt}
          WHERE id = ${id}`,
      sql`DELETE FROM tags WHERE articleId = ${id}`,
      ...tags.map((tag) => addTag(slug, tag)),
    );
  }

  delete(id: number): void {
    this.db.write(sql`DELETE FROM articles WHERE id = ${id}`);
  }

  setFavorite(id: number, userId: string, isFavorite: boolean): void {
    this.db.write(
      isFavorite
        ? sql`INSERT OR IGNORE INTO favorites (articleId, userId) VALUES (${id}, ${userId})`
        : sql`DELETE FROM favorites WHERE articleId = ${id} AND userId = ${userId}`,
    );
  }

  private page(where: Statement, { limit, offset }: Page): Rows {
    return {
      rows: this.db.all(sql`SELECT * FROM articles WHERE ${where} ORDER BY id DESC LIMIT ${limit} OFFSET ${offset}`),
      count: this.db.count(sql`articles WHERE ${where}`),
    };
  }
}

const addTag = (slug: string, tag: string) =>
  sql`INSERT OR IGNORE INTO tags (articleId, tag) SELECT id, ${tag} FROM articles WHERE slug = ${slug}`;
