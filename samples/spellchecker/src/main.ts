import { createRuntime } from 'mortise';
import * as dictionaries from './dictionaries.js';
import { SpellChecker } from './spell-checker.js';

await using runtime = createRuntime();
runtime.add(dictionaries, SpellChecker);

await runtime.config.update('dictionary~en', { lang: 'en', words: ['hello', 'world'] });
const checker = runtime.get(SpellChecker);
const check = (when: string): void => console.log(`${when}:`, checker.unknownWords('hello monde tenon'));
check('English');

await runtime.config.update('dictionary~fr', { lang: 'fr', words: ['bonjour', 'monde'] });
check('with French');

await runtime.config.update('jargon', { words: ['mortise', 'tenon'] });
check('with jargon');

await runtime.config.delete('dictionary~en');
check('without English');
