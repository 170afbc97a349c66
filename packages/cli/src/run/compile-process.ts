import { createWriteStream } from 'node:fs';
import { serialize } from 'node:v8';
import { compile } from '#compiler/compile';

createWriteStream('', { fd: 3 }).end(serialize(compile(process.argv[2])));
