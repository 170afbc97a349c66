import type { Routes } from '../http/routes.js';
import { ProfilesService } from './profiles.service.js';

type ByUsername = { Params: { username: string } };

export const profilesRoutes: Routes = (api, { handler }, { anyone, signedIn }) => {
  api.get<ByUsername>(
    '/profiles/:username',
    anyone,
    handler(ProfilesService, (profiles, { params }) => ({ profile: profiles.find(params.username) })),
  );
  api.post<ByUsername>(
    '/profiles/:username/follow',
    signedIn,
    handler(ProfilesService, (profiles, { params }) => ({ profile: profiles.follow(params.username) })),
  );
  api.delete<ByUsername>(
    '/profiles/:username/follow',
    signedIn,
    handler(ProfilesService, (profiles, { params }) => ({ profile: profiles.unfollow(params.username) })),
  );
};
