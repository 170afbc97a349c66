import { z } from 'zod';
import { FilledText, Text } from '../http/text.js';

// A username is part of a URL, in which "." and ".." cannot be.
const username = FilledText.max(64).regex(/[^.]/, "can't be only dots");
const email = z.email().max(254);
const password = Text.min(1, "can't be blank");

export const Login = z.object({ user: z.object({ email: FilledText, password }) });
export type Login = z.infer<typeof Login>['user'];

export const NewUser = z.object({ user: z.object({ username, email, password }) });
export type NewUser = z.infer<typeof NewUser>['user'];

export const UserChanges = z.object({
  user: z
    .object({ username, email, password, bio: Text.nullable(), image: Text.nullable() })
    .partial()
    .refine((user) => Object.keys(user).length > 0, 'has nothing to change'),
});
export type UserChanges = z.infer<typeof UserChanges>['user'];

export interface User {
  email: string;
  token: string;
  username: string;
  bio: string | null;
  image: string | null;
}
