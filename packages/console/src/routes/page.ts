import { readFile } from 'node:fs/promises';
import type { Settings } from '../options.js';
import { send } from '../server/bodies.js';
import type { Route, Routes } from '../server/routes.js';

const ICON = encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path fill="#c2571a" d="M2 3h11v5H7v8h6v5H2z"/><path fill="#7b8494" d="M15 3h7v18h-7v-7H9v-4h6z"/></svg>',
);

/** A token has no character that is special in HTML or in a URL. */
const documentFor = (token: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Mortise console</title>
<link rel="icon" href="data:image/svg+xml,${ICON}">
<link rel="stylesheet" href="page.css?token=${token}">
<script type="module" src="page.js?token=${token}"></script>
<noscript>The console needs JavaScript.</noscript>
<div id="root"></div>
</html>`;

const file =
  (name: string, type: string): Route =>
  async ({ response }) =>
    send(response, 200, type, await readFile(new URL(`../page/${name}`, import.meta.url)));

export const pageRoutes = ({ token }: Settings): Routes => ({
  'GET /': ({ response }) => send(response, 200, 'text/html', documentFor(token)),
  'GET /page.css': file('page.css', 'text/css'),
  'GET /page.js': file('page.js', 'text/javascript'),
  'GET /layout.js': file('layout.js', 'text/javascript'),
});
