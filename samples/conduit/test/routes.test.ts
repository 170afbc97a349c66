// Every route of the RealWorld API, against one real server.
import { beforeAll, describe, expect, test } from 'vitest';
import { accountOf, type Client, type Conduit, copySample, start, startStandalone } from './conduit.js';

const TIME = expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/);
const ok = (body: unknown) => ({ status: 200, body });
const refused = (status: number, text = '') => ({
  status,
  body: { errors: { body: [expect.stringContaining(text)] } },
});
const profileOf = (username: string, following = false) => ({ username, bio: null, image: null, following });

describe.each([
  ['from its sources', () => start(copySample())],
  ['as a standalone folder', startStandalone],
])('%s', (_, begin) => {
  let conduit: Conduit;
  let visitor: Client;
  let ann: Client;
  let bob: Client;

  beforeAll(async () => {
    conduit = await begin();
    visitor = conduit.at('acme');
    [ann, bob] = await Promise.all([visitor.register('ann'), visitor.register('bob')]);
  });

  describe('users', () => {
    test('POST /users registers, and GET /user gives that user', async () => {
      const { status, body } = await visitor.post('/users', { user: accountOf('cy') });
      expect(status).toBe(201);
      expect(body).toEqual({
        user: { username: 'cy', email: 'cy@example.com', bio: null, image: null, token: expect.any(String) },
      });
      expect(await conduit.at('acme', body.user.token).get('/user')).toEqual(ok(body));
    });

    test.for([
      [{ username: 'ANN' }, 'user.username: has already been taken'],
      [{ email: 'Ann@example.com' }, 'user.email: has already been taken'],
      [{ username: ' ' }, 'user.username'],
      [{ username: '..' }, 'user.username'],
      [{ email: 'nobody' }, 'user.email'],
      [{ password: '' }, 'user.password'],
      [{ password: 12345678 }, 'user.password'],
    ] as const)('POST /users refuses %j', async ([wrong, message]) => {
      expect(await visitor.post('/users', { user: { ...accountOf('new'), ...wrong } })).toEqual(refused(422, message));
    });

    test('of several who ask for one name at once, one gets it', async () => {
      const answers = await Promise.all([1, 2, 3].map(() => visitor.post('/users', { user: accountOf('twin') })));
      expect(answers.map(({ status }) => status).sort()).toEqual([201, 422, 422]);
    });

    test('POST /users/login gives a token for the right password only', async () => {
      const login = (user: object) => visitor.post('/users/login', { user });
      const { status, body } = await login(accountOf('ann'));
      expect(status).toBe(200);
      expect((await conduit.at('acme', body.user.token).get('/user')).body.user.username).toBe('ann');
      expect(await login({ ...accountOf('ann'), password: 'another' })).toEqual(refused(401));
      expect(await login(accountOf('nobody'))).toEqual(refused(401));
      expect(await login({ email: 'ann@example.com' })).toEqual(refused(422, 'user.password'));
    });

    test('PUT /user changes what is given, and keeps the rest', async () => {
      const dee = await visitor.register('dee');
      const login = async (user: object) => (await visitor.post('/users/login', { user })).status;
      const user = { username: 'dee', email: 'dee@example.com', bio: 'Joiner', image: 'dee.png', token: dee.token };
      expect(await dee.put('/user', { user: { bio: 'Joiner', image: 'dee.png' } })).toEqual(ok({ user }));
      expect(await login(accountOf('dee'))).toBe(200);

      expect(await dee.put('/user', { user: { ...accountOf('di'), image: null } })).toEqual(
        ok({ user: { ...user, username: 'di', email: 'di@example.com', image: null } }),
      );
      expect(await login(accountOf('di'))).toBe(200);
      expect(await login({ ...accountOf('dee'), email: 'di@example.com' })).toBe(401);
      expect(await dee.put('/user', { user: { username: 'ann' } })).toEqual(refused(422, 'taken'));
      expect(await dee.put('/user', { user: {} })).toEqual(refused(422, 'nothing to change'));
    });
  });

  describe('profiles', () => {
    test('GET /profiles/:username, and POST and DELETE of its /follow', async () => {
      const [stranger, followed] = [false, true].map((following) => ok({ profile: profileOf('bob', following) }));
      expect(await ann.get('/profiles/bob')).toEqual(stranger);
      expect(await ann.post('/profiles/bob/follow')).toEqual(followed);
      expect(await ann.post('/profiles/bob/follow')).toEqual(followed);
      expect(await ann.get('/profiles/bob')).toEqual(followed);
      expect(await visitor.get('/profiles/bob')).toEqual(stranger);
      expect(await ann.delete('/profiles/bob/follow')).toEqual(stranger);
      expect(await ann.post('/profiles/ann/follow')).toEqual(refused(422, 'yourself'));
    });
  });

  describe('articles', () => {
    test('POST /articles, and GET /articles/:slug', async () => {
      const article = await ann.publish('Café tables, part 1', ['oak', 'ash', 'oak']);
      expect(article).toEqual({
        slug: 'cafe-tables-part-1',
        title: 'Café tables, part 1',
        description: 'In short',
        body: 'At length',
        tagList: ['ash', 'oak'],
        createdAt: TIME,
        updatedAt: article.createdAt,
        favorited: false,
        favoritesCount: 0,
        author: profileOf('ann'),
      });
      expect(await visitor.get(`/articles/${article.slug}`)).toEqual(ok({ article }));
      expect(await ann.post('/articles', { article: { title: 'T', description: 'D' } })).toEqual(
        refused(422, 'article.body'),
      );
    });

    test.for(['Twice', 'Feed', '榫卯', 'long '.repeat(100)])(
      'two articles with the title %j can each be found',
      async (title) => {
        for (const article of [await ann.publish(title), await bob.publish(title)])
          expect(await visitor.get(`/articles/${article.slug}`)).toEqual(ok({ article }));
      },
    );

    test('PUT /articles/:slug is for the author, and the slug follows the title', async () => {
      const old = await ann.publish('Draft', ['glue']);
      expect(await bob.put('/articles/draft', { article: { body: 'Mine' } })).toEqual(refused(403));
      expect(await ann.put('/articles/draft', { article: { title: '' } })).toEqual(refused(422, 'article.title'));
      const { body } = await ann.put('/articles/draft', { article: { body: 'Better' } });
      expect(body).toEqual({ article: { ...old, body: 'Better', updatedAt: TIME } });
      expect(body.article.updatedAt > old.updatedAt).toBe(true);
      expect(await ann.put('/articles/draft', { article: { title: 'Final', tagList: ['pegs'] } })).toEqual(
        ok({ article: { ...body.article, title: 'Final', slug: 'final', tagList: ['pegs'], updatedAt: TIME } }),
      );
      expect(await ann.get('/articles/draft')).toEqual(refused(404));
    });

    test('DELETE /articles/:slug is for the author, and takes tags, favorites and comments along', async () => {
      await ann.publish('Brief', ['fleeting']);
      await bob.post('/articles/brief/favorite');
      await bob.post('/articles/brief/comments', { comment: { body: 'Stay' } });
      expect(await bob.delete('/articles/brief')).toEqual(refused(403));
      expect(await ann.delete('/articles/brief')).toEqual({ status: 204 });
      expect(await ann.get('/articles/brief')).toEqual(refused(404));
      expect(await ann.publish('Brief')).toMatchObject({ tagList: [], favoritesCount: 0 });
      expect(await ann.get('/articles/brief/comments')).toEqual(ok({ comments: [] }));
    });

    test('POST and DELETE /articles/:slug/favorite count each user once', async () => {
      const article = await ann.publish('Liked');
      const liked = (favorited: boolean, favoritesCount: number) =>
        ok({ article: { ...article, favorited, favoritesCount } });
      expect(await bob.post('/articles/liked/favorite')).toEqual(liked(true, 1));
      expect(await bob.post('/articles/liked/favorite')).toEqual(liked(true, 1));
      expect(await ann.post('/articles/liked/favorite')).toEqual(liked(true, 2));
      expect(await visitor.get('/articles/liked')).toEqual(liked(false, 2));
      expect(await bob.delete('/articles/liked/favorite')).toEqual(liked(false, 1));
    });
  });

  describe('lists, at a tenant that has nothing else', () => {
    let eve: Client;
    let fay: Client;

    beforeAll(async () => {
      [eve, fay] = await Promise.all(['eve', 'fay'].map((name) => conduit.at('birch').register(name)));
      await eve.publish('One', ['oak']);
      await fay.publish('Two', ['oak', 'ash']);
      await eve.publish('Three');
      await fay.post('/articles/one/favorite');
      await fay.post('/profiles/eve/follow');
    });

    test.for([
      ['', ['Three', 'Two', 'One'], 3],
      ['?tag=oak', ['Two', 'One'], 2],
      ['?author=eve', ['Three', 'One'], 2],
      ['?favorited=fay', ['One'], 1],
      ['?tag=oak&author=fay', ['Two'], 1],
      ['?author=ann', [], 0],
      ['?limit=1&offset=1', ['Two'], 3],
      ['?offset=3', [], 3],
      ['/feed', ['Three', 'One'], 2],
      ['/feed?limit=1&offset=1', ['One'], 2],
    ] as const)('GET /articles%s', async ([query, titles, articlesCount]) => {
      expect(await fay.get(`/articles${query}`)).toMatchObject(
        ok({ articles: titles.map((title) => ({ title })), articlesCount }),
      );
    });

    test('a list has no bodies, and is as its reader sees it', async () => {
      const { body: _, ...summary } = (await fay.get('/articles/one')).body.article;
      expect(summary).toMatchObject({ favorited: true, author: { following: true } });
      expect((await fay.get('/articles?favorited=fay')).body.articles).toEqual([summary]);
      expect((await eve.get('/articles?favorited=fay')).body.articles).toEqual([
        { ...summary, favorited: false, author: profileOf('eve') },
      ]);
      expect(await eve.get('/articles/feed')).toEqual(ok({ articles: [], articlesCount: 0 }));
    });

    test.for(['limit=0', 'limit=many', 'limit=1e30', 'offset=-1', 'tag=a&tag=b'])(
      'GET /articles?%s is refused',
      async (query) => {
        expect(await eve.get(`/articles?${query}`)).toEqual(refused(422, query.split('=')[0]));
      },
    );

    test('GET /tags has the most used first', async () => {
      expect(await conduit.at('birch').get('/tags')).toEqual(ok({ tags: ['oak', 'ash'] }));
    });

    test('requests of several users and tenants at once each see their own', async () => {
      const users = Object.entries({ ann, bob, eve, fay });
      const asked = Array.from({ length: 100 }, (_, i) => users[i % users.length]);
      const answers = await Promise.all(asked.map(([, client]) => client.get('/user')));
      expect(answers.map(({ body }) => body.user.username)).toEqual(asked.map(([name]) => name));
    });
  });

  test('a page has 20 articles unless it says otherwise', async () => {
    for (let i = 0; i < 21; i++) await bob.publish(`Page ${i}`, ['paged']);
    expect(await visitor.titles('/articles?tag=paged')).toHaveLength(20);
  });

  test('POST and GET /articles/:slug/comments, and DELETE of one', async () => {
    await ann.publish('Discussed');
    await ann.publish('Ignored');
    const path = '/articles/discussed/comments';
    const first = await bob.post(path, { comment: { body: 'First' } });
    expect(first).toEqual(
      ok({
        comment: { id: expect.any(Number), body: 'First', createdAt: TIME, updatedAt: TIME, author: profileOf('bob') },
      }),
    );
    const second = await ann.post(path, { comment: { body: 'Second' } });
    expect(await ann.post(path, { comment: { body: ' ' } })).toEqual(refused(422, 'comment.body'));
    expect(await visitor.get(path)).toEqual(ok({ comments: [first.body.comment, second.body.comment] }));

    const { id } = first.body.comment;
    expect(await ann.delete(`${path}/${id}`)).toEqual(refused(403));
    expect(await bob.delete(`/articles/ignored/comments/${id}`)).toEqual(refused(404));
    expect(await bob.delete(`${path}/first`)).toEqual(refused(422, 'id'));
    expect(await bob.delete(`${path}/${id}`)).toEqual({ status: 204 });
    expect(await visitor.get(path)).toEqual(ok({ comments: [second.body.comment] }));
  });

  describe('refusals', () => {
    const comment = { comment: { body: 'Hello' } };
    const OF_NOTHING = [
      ['POST', '/profiles/none/follow'],
      ['DELETE', '/profiles/none/follow'],
      ['PUT', '/articles/none', { article: {} }],
      ['DELETE', '/articles/none'],
      ['POST', '/articles/none/favorite'],
      ['DELETE', '/articles/none/favorite'],
      ['POST', '/articles/none/comments', comment],
      ['DELETE', '/articles/none/comments/1'],
    ] as const;

    test.for([
      ['GET', '/user'],
      ['PUT', '/user'],
      ['GET', '/articles/feed'],
      ['POST', '/articles'],
      ...OF_NOTHING,
    ] as const)('%s %s needs a token of this tenant', async ([method, path]) => {
      for (const client of [visitor, conduit.at('acme', 'nonsense'), conduit.at('birch', ann.token)])
        expect(await client.send(method, path)).toEqual(refused(401, 'token'));
    });

    test.for([
      ['GET', '/profiles/none'],
      ['GET', '/articles/none'],
      ['GET', '/articles/none/comments'],
      ['GET', '/none'],
      ...OF_NOTHING,
    ] as const)('%s %s is not found', async ([method, path, body]) => {
      expect(await ann.send(method, path, body)).toEqual(refused(404, 'not found'));
    });

    test('a bad token is refused where none is needed, but does not keep its owner from signing in', async () => {
      const stale = conduit.at('acme', 'nonsense');
      expect(await stale.get('/articles')).toEqual(refused(401));
      expect((await stale.post('/users/login', { user: accountOf('ann') })).status).toBe(200);
    });

    test.for(['cedar', 'ACME', '*', '..%2Facme', 'acme)(tenant=*'])('there is no tenant %s', async (tenant) => {
      expect(await conduit.at(tenant).get('/tags')).toEqual(refused(404, 'tenant'));
    });

    test('a body that is missing or is not JSON', async () => {
      expect(await visitor.post('/users')).toEqual(refused(422, 'body'));
      const response = await fetch(`${visitor.url}/users`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: '{',
      });
      expect({ status: response.status, body: await response.json() }).toEqual(refused(400, 'JSON'));
    });
  });

  test.for(["'); DROP TABLE users; --", '? $1 :a %_ \\ "/', 'a\0b', '007', '🪚 <b>'])('%j stays text', async (text) => {
    const { body } = await visitor.post('/users', { user: { ...accountOf(crypto.randomUUID()), username: text } });
    const article = await conduit.at('acme', body.user.token).publish(text, [text]);
    expect(article).toMatchObject({ title: text, tagList: [text], author: { username: text } });
    const encoded = encodeURIComponent(text);
    expect(await visitor.titles(`/articles?tag=${encoded}&author=${encoded}`)).toEqual([text]);
    expect(await visitor.get(`/profiles/${encoded}`)).toEqual(ok({ profile: profileOf(text) }));
  });

  test.for(['half \ud83e', '\ufeffmarked'])('%j would not come back as it is, and is refused', async (bio) => {
    expect(await ann.put('/user', { user: { bio } })).toEqual(refused(422, 'Unicode'));
  });

  test('a page of another origin may call it', async () => {
    const origin = 'http://localhost:4100';
    const { status, headers } = await fetch(`${visitor.url}/user`, {
      method: 'OPTIONS',
      headers: {
        origin,
        'access-control-request-method': 'PUT',
        'access-control-request-headers': 'authorization, content-type',
      },
    });
    expect(status).toBe(204);
    expect(Object.fromEntries(headers)).toMatchObject({
      'access-control-allow-origin': '*',
      'access-control-allow-methods': 'GET, POST, PUT, DELETE',
      'access-control-allow-headers': 'authorization, content-type',
    });
    const refusal = await fetch(`${visitor.url}/user`, { headers: { origin } });
    expect(Object.fromEntries(refusal.headers)).toMatchObject({
      'access-control-allow-origin': '*',
      'content-type': 'application/json; charset=utf-8',
    });
  });

  test.for(['/live', '/ready'])('GET %s', async (path) => {
    expect((await fetch(conduit.url + path)).status).toBe(200);
  });
});
