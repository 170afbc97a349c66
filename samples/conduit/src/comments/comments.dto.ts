import { z } from 'zod';
import { FilledText } from '../http/text.js';
import type { Profile } from '../profiles/profiles.dto.js';

export const NewComment = z.object({ comment: z.object({ body: FilledText }) });
export type NewComment = z.infer<typeof NewComment>['comment'];

export const CommentId = z.object({ id: z.coerce.number().int() });

export interface Comment {
  id: number;
  createdAt: string;
  updatedAt: string;
  body: string;
  author: Profile;
}
