import { createWriteStream } from 'node:fs';
import { serialize } from 'node:v8';
import { compile } from '#compiler/compile';
import { failureReport } from '../summaries.js';
import type { CompileReply } from './compile-apart.js';

const [path, style] = process.argv.slice(2);
const { compilation, diagnostics } = compile(path);
const report = failureReport(diagnostics, { color: style === 'color' });
createWriteStream('', { fd: 3 }).end(serialize({ compilation, report } satisfies CompileReply));
