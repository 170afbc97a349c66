import { AdapterService } from 'mortise';
import type { Viewer } from '../auth/viewer.js';
import { forbidden, notFound } from '../http/errors.js';
import type { ProfilesService } from '../profiles/profiles.service.js';
import type { Article, ArticleChanges, ArticleList, NewArticle, Page, Search } from './articles.dto.js';
import { type ArticleRow, ArticlesRepository, type Rows } from './articles.repository.js';
import { slugOf } from './slug.js';

/** One for each tenant that is awake. `same` gives it that tenant's profiles, and all tenants share the Viewer. */
@AdapterService({ adapteeService: ArticlesRepository, same: 'tenant' })
export class ArticlesService {
  constructor(
    private readonly repository: ArticlesRepository,
    private readonly profiles: ProfilesService,
    private readonly viewer: Viewer,
  ) {}

  search(search: Search): ArticleList {
    return this.listOf(this.repository.search(search));
  }

  feed(page: Page): ArticleList {
    return this.listOf(this.repository.followedBy(this.viewer.signedIn().userId, page));
  }

  find(slug: string): Article {
    return this.articleOf(this.rowOf(slug));
  }

  idOf(slug: string): number {
    return this.rowOf(slug).id;
  }

  create({ tagList = [], ...fields }: NewArticle): Article {
    const authorId = this.viewer.signedIn().userId;
    const slug = this.freeSlug(fields.title);
    const now = new Date().toISOString();
    this.repository.insert({ ...fields, authorId, slug, createdAt: now, updatedAt: now }, tagList);
    return this.find(slug);
  }

  update(slug: string, { tagList, ...changes }: ArticleChanges): Article {
    const old = this.ownRowOf(slug);
    const row = { ...old, ...changes, updatedAt: new Date().toISOString() };
    if (row.title !== old.title) row.slug = this.freeSlug(row.title, old.slug);
    this.repository.update(row, tagList ?? this.repository.tagsOf(row.id));
    return this.find(row.slug);
  }

  delete(slug: string): void {
    this.repository.delete(this.ownRowOf(slug).id);
  }

  setFavorite(slug: string, isFavorite: boolean): Article {
    this.repository.setFavorite(this.idOf(slug), this.viewer.signedIn().userId, isFavorite);
    return this.find(slug);
  }

  private rowOf(slug: string): ArticleRow {
    const row = this.repository.find(slug);
    if (!row) throw notFound('article not found');
    return row;
  }

  private ownRowOf(slug: string): ArticleRow {
    const row = this.rowOf(slug);
    if (row.authorId !== this.viewer.signedIn().userId) throw forbidden('only its author can change an article');
    return row;
  }

  private freeSlug(title: string, own?: string): string {
    return slugOf(title, (slug) => slug !== own && this.repository.find(slug) !== undefined);
  }

  private articleOf({ id, authorId, ...fields }: ArticleRow): Article {
    return {
      ...fields,
      tagList: this.repository.tagsOf(id),
      ...this.repository.favoritesOf(id, this.viewer.userId),
      author: this.profiles.of(authorId),
    };
  }

  private listOf({ rows, count }: Rows): ArticleList {
    const articles = rows.map((row) => this.articleOf(row)).map(({ body: _, ...summary }) => summary);
    return { articles, articlesCount: count };
  }
}
