/** For a person whose address has no valid token. It has no styles, which would need one. */
export const TOKEN_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Mortise console</title>
<main>
<h1>This address has no valid token</h1>
<p>The application makes a new token each time it starts, so an older address stops working.</p>
<p>Open the address that it printed last, after <code>Console:</code>. In your own runtime, that is the <code>url</code> of the <code>WebConsole</code> service.</p>
<p>To keep one address, fix the port, and set the variable <code>MORTISE_CONSOLE_TOKEN</code> or the option <code>token</code>.</p>
</main>
</html>`;
