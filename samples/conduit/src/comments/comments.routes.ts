import type { Routes } from '../http/routes.js';
import { CommentId, NewComment } from './comments.dto.js';
import { CommentsService } from './comments.service.js';

type BySlug = { Params: { slug: string } };

export const commentsRoutes: Routes = (api, { handler }, { anyone, signedIn }) => {
  api.get<BySlug>(
    '/articles/:slug/comments',
    anyone,
    handler(CommentsService, (comments, { params }) => ({ comments: comments.list(params.slug) })),
  );
  api.post<BySlug>(
    '/articles/:slug/comments',
    signedIn,
    handler(CommentsService, (comments, { params, body }) => ({
      comment: comments.add(params.slug, NewComment.parse(body).comment),
    })),
  );
  api.delete<BySlug>(
    '/articles/:slug/comments/:id',
    signedIn,
    handler(CommentsService, (comments, { params }, reply) => {
      comments.delete(params.slug, CommentId.parse(params).id);
      return reply.code(204).send();
    }),
  );
};
