import type { Routes } from '../http/routes.js';
import { Login, NewUser, UserChanges } from './users.dto.js';
import { UsersService } from './users.service.js';

export const usersRoutes: Routes = (api, { handler }, { signedIn }) => {
  api.post(
    '/users',
    handler(UsersService, async (users, { body }, reply) => {
      const user = await users.register(NewUser.parse(body).user);
      return reply.code(201).send({ user });
    }),
  );
  api.post(
    '/users/login',
    handler(UsersService, async (users, { body }) => ({ user: await users.login(Login.parse(body).user) })),
  );
  api.get(
    '/user',
    signedIn,
    handler(UsersService, (users) => ({ user: users.current() })),
  );
  api.put(
    '/user',
    signedIn,
    handler(UsersService, async (users, { body }) => ({ user: await users.update(UserChanges.parse(body).user) })),
  );
};
