import { createWriteStream } from 'node:fs';
import { serialize } from 'node:v8';
import { readCompiler } from '../cache/compiler-files.js';
import { recordInputs } from '../cache/inputs.js';
import type { Reply } from './compile-apart.js';

const [path, wish] = process.argv.slice(2);
// Before TypeScript is loaded, since it keeps some of the functions of `fs`.
const inputs = wish === 'inputs' ? recordInputs() : undefined;
if (inputs) readCompiler();
const { compile } = await import('#compiler/compile');
// Again, to notice a build of Mortise in the meantime.
if (inputs) readCompiler();

const reply: Reply = { result: compile(path), inputs: inputs?.() };
createWriteStream('', { fd: 3 }).end(serialize(reply));
