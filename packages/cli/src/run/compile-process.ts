import { createWriteStream } from 'node:fs';
import { serialize } from 'node:v8';
import { compile, formatDiagnostics } from 'mortise/compiler';
import { failureReport } from '../summaries.js';
import type { CompileReply } from './compile-apart.js';

const [path, style] = process.argv.slice(2);
const { compilation, diagnostics } = compile(path);
const report = failureReport(formatDiagnostics(diagnostics, { color: style === 'color' }), diagnostics.length);
createWriteStream('', { fd: 3 }).end(serialize({ compilation, report } satisfies CompileReply));
