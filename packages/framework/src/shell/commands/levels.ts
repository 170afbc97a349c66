import type { Framework } from '../../api.js';
import { settle } from '../settle.js';
import type { BuiltIn } from '../shell.js';
import { atLeastOne, atMost, bundleNamed, bundlesNamed, bundleWords, readCount, readFlags } from './arguments.js';
import { titleOf } from './layout.js';

export function levelCommands(framework: Framework): BuiltIn[] {
  const { runtime } = framework;
  return [
    {
      name: 'frameworklevel',
      usage: '[LEVEL]',
      summary: "Show or set the framework's start level",
      async run(args, session) {
        const [level] = atMost(1, args);
        if (level === undefined) return session.print(`Level is ${framework.startLevel}`);
        await framework.setStartLevel(readCount(level, 'a level'));
        await settle(runtime);
      },
    },
    {
      name: 'bundlelevel',
      usage: 'BUNDLE | -s LEVEL BUNDLE... | -i [LEVEL]',
      summary: "Show or set bundles' start levels",
      help: '-s  set the level of these bundles\n-i  show or set the level of bundles that are installed from now on',
      async run(args, session) {
        const { flags, words } = readFlags(args, ['-s', '-i']);
        if (flags.has('-i')) {
          const [level] = atMost(1, words);
          if (level === undefined) return session.print(`The initial level is ${framework.bundleStartLevel}`);
          return framework.setBundleStartLevel(readCount(level, 'a level'));
        }
        if (!flags.has('-s')) {
          const [word = ''] = atMost(1, atLeastOne(words, "a bundle's id or name"));
          const bundle = bundleNamed(framework, word);
          return session.print(`${titleOf(bundle)} is level ${bundle.startLevel}`);
        }
        const level = readCount(words[0], 'a level');
        for (const bundle of bundlesNamed(framework, atLeastOne(words.slice(1), "a bundle's id or name")))
          await bundle.setStartLevel(level);
        await settle(runtime);
      },
      complete: () => ['-s', '-i', ...bundleWords(framework)],
    },
  ];
}
