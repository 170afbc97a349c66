import { createRuntime, service } from 'mortise';
import { type Completer, Completion, IgnoreCase, type Log, SpellChecker, WordList } from './spelling.js';

await using runtime = createRuntime();
runtime.register(service<Log>(), console);
runtime.add(WordList, IgnoreCase, Completion, SpellChecker);
await runtime.config.update('dictionary~en', { lang: 'en', words: ['hello', 'words'] });
await runtime.ready();
console.log(
  runtime.get(SpellChecker).dictionaries[0]?.has('HELLO'),
  runtime.get(service<Completer>()).complete('Word')[0],
);
