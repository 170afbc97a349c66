// Lets a joined module believe that it is still where its source was, so that it finds the files that were copied there.

/** Every joined file is at the top of the folder. */
export const BANNER = [
  'import { createRequire as __mortiseRequire } from "node:module";',
  'import __mortisePath from "node:path";',
  'import __mortiseUrl from "node:url";',
  'const require = __mortiseRequire(import.meta.url), __moduleIsMain = false;',
  'const __mortiseFolder = __mortiseUrl.fileURLToPath(new URL(".", import.meta.url));',
].join(' ');

export const DEFINE = {
  'import.meta.url': '__moduleUrl',
  'import.meta.dirname': '__moduleFolder',
  'import.meta.filename': '__moduleFile',
  'import.meta.main': '__moduleIsMain',
};

/** It adds no line, to keep the source map true. */
export function withPlace(code: string, place: string, { isCommonJs = false, isMain = false } = {}): string {
  if (!/import\.meta|__dirname|__filename/.test(code)) return code;
  const declarations = [
    `var __moduleFile = __mortisePath.join(__mortiseFolder, ${JSON.stringify(place)});`,
    'var __moduleFolder = __mortisePath.dirname(__moduleFile), __moduleUrl = __mortiseUrl.pathToFileURL(__moduleFile).href;',
    isCommonJs ? 'var __filename = __moduleFile, __dirname = __moduleFolder;' : '',
    isMain ? 'var __moduleIsMain = true; process.argv[1] = __moduleFile;' : '',
  ];
  return code.replace(/^(#!.*\r?\n)?("use strict";)?/, (start) => start + declarations.join(''));
}
