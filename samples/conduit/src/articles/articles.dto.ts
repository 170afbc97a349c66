import { z } from 'zod';
import { FilledText, Text } from '../http/text.js';
import type { Profile } from '../profiles/profiles.dto.js';

const fields = z.object({
  title: FilledText,
  description: FilledText,
  body: FilledText,
  tagList: z.array(FilledText).max(100).optional(),
});

export const NewArticle = z.object({ article: fields });
export type NewArticle = z.infer<typeof NewArticle>['article'];

export const ArticleChanges = z.object({ article: fields.partial() });
export type ArticleChanges = z.infer<typeof ArticleChanges>['article'];

export const Page = z.object({
  limit: z.coerce.number().int().min(1).default(20),
  offset: z.coerce.number().int().min(0).default(0),
});
export type Page = z.infer<typeof Page>;

export const Search = Page.extend({ tag: Text.optional(), author: Text.optional(), favorited: Text.optional() });
export type Search = z.infer<typeof Search>;

export interface Article {
  slug: string;
  title: string;
  description: string;
  body: string;
  tagList: string[];
  createdAt: string;
  updatedAt: string;
  favorited: boolean;
  favoritesCount: number;
  author: Profile;
}

export interface ArticleList {
  articles: Omit<Article, 'body'>[];
  /** Of all that match, and not only of this page. */
  articlesCount: number;
}
