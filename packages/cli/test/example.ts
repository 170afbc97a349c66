// The spell checker from the manual: its components, and a program that uses them.
import { readFileSync } from 'node:fs';

export const COMPONENTS = readFileSync(new URL('../../../.ci/first-example/spelling.ts', import.meta.url), 'utf8');

export const PROGRAM = `
import { createRuntime, service } from 'mortise';

await using runtime = createRuntime();
runtime.register(service<Log>(), console);
runtime.add(WordList, IgnoreCase, Completion, SpellChecker);
await runtime.config.update('dictionary~en', { lang: 'en', words: ['hello'] });
await runtime.ready();
console.log(runtime.get(SpellChecker).dictionaries[0].has('HELLO'));
`;

export const programImporting = (specifier) =>
  `import { Completion, IgnoreCase, Log, SpellChecker, WordList } from '${specifier}';${PROGRAM}`;

export const OUTCOME = { code: 0, stdout: 'ready\ntrue\n', stderr: '' };
