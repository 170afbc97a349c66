import type { Routes } from '../http/routes.js';
import { ArticleChanges, NewArticle, Page, Search } from './articles.dto.js';
import { ArticlesService } from './articles.service.js';

type BySlug = { Params: { slug: string } };

/** `handler` gives each route the ArticlesService of the request's tenant. */
export const articlesRoutes: Routes = (api, { handler }, { anyone, signedIn }) => {
  api.get(
    '/articles',
    anyone,
    handler(ArticlesService, (articles, { query }) => articles.search(Search.parse(query))),
  );
  api.get(
    '/articles/feed',
    signedIn,
    handler(ArticlesService, (articles, { query }) => articles.feed(Page.parse(query))),
  );
  api.post(
    '/articles',
    signedIn,
    handler(ArticlesService, (articles, { body }, reply) => {
      const article = articles.create(NewArticle.parse(body).article);
      return reply.code(201).send({ article });
    }),
  );
  api.get<BySlug>(
    '/articles/:slug',
    anyone,
    handler(ArticlesService, (articles, { params }) => ({ article: articles.find(params.slug) })),
  );
  api.put<BySlug>(
    '/articles/:slug',
    signedIn,
    handler(ArticlesService, (articles, { params, body }) => ({
      article: articles.update(params.slug, ArticleChanges.parse(body).article),
    })),
  );
  api.delete<BySlug>(
    '/articles/:slug',
    signedIn,
    handler(ArticlesService, (articles, { params }, reply) => {
      articles.delete(params.slug);
      return reply.code(204).send();
    }),
  );
  api.post<BySlug>(
    '/articles/:slug/favorite',
    signedIn,
    handler(ArticlesService, (articles, { params }) => ({ article: articles.setFavorite(params.slug, true) })),
  );
  api.delete<BySlug>(
    '/articles/:slug/favorite',
    signedIn,
    handler(ArticlesService, (articles, { params }) => ({ article: articles.setFavorite(params.slug, false) })),
  );
};
