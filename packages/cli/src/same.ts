import type { Invocation, Option } from './command.js';

export const SAME_OPTION: Option = {
  name: 'same',
  value: 'KEYS',
  help: 'Give components only services with their own value for these properties, such as tenant',
};

export const sameOf = ({ values }: Invocation): string[] | undefined =>
  values
    .get('same')
    ?.split(',')
    .map((key) => key.trim());
