import { parentPort, workerData } from 'node:worker_threads';
import { compile, formatDiagnostics } from 'mortise/compiler';
import { failureReport } from '../summaries.js';
import type { CompileReply, CompileRequest } from './compile-apart.js';

const { path, color } = workerData as CompileRequest;
const { compilation, diagnostics } = compile(path);
const report = failureReport(formatDiagnostics(diagnostics, { color }), diagnostics.length);
parentPort?.postMessage({ compilation, report } satisfies CompileReply);
