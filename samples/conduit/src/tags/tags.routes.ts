import type { Routes } from '../http/routes.js';
import { TagsService } from './tags.service.js';

export const tagsRoutes: Routes = (api, { handler }) => {
  api.get(
    '/tags',
    handler(TagsService, (tags) => ({ tags: tags.list() })),
  );
};
