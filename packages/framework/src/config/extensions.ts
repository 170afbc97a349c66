// What a file's name says of its content.
const EXTENSION = /\.(cfg\.json|cfg|properties|json|ya?ml|config)$/i;
/** Hidden files, which include Kubernetes' `..data`, and editors' locks. Other swap files have another extension. */
const HIDDEN = /^(\.|~\$)/;
/** Nobody takes these for configurations that are in force. */
const BYSTANDERS = [
  /~$|^#.*#$|^4913$|___jb_(tmp|old)___$|\.(sw[opx]|tmp|crswap|kate-swp|lock|log|pid)$/i,
  /\.(bak|old|orig|rej|save|example|sample|template|dist|disabled|off|dpkg-\w+|rpm\w+)$/i,
  /^(readme|license|notice|thumbs\.db$|desktop\.ini$)|\.(md|pem|crt|cer|der|key|pub|p12|pfx|jks)$/i,
];
const MOST_NAMED = 10;

export const syntaxOf = (path: string): string | undefined => EXTENSION.exec(path)?.[1]?.toLowerCase();

export const stemOf = (name: string): string => name.replace(EXTENSION, '');

export const isConfigurationFile = (name: string): boolean => EXTENSION.test(name) && !HIDDEN.test(name);

/** A file that is not read, though whoever put it in the folder may think so. */
export const mayBeMeant = (name: string): boolean =>
  !isConfigurationFile(name) &&
  (!HIDDEN.test(name) || /^\.env(\.|$)/.test(name)) &&
  !BYSTANDERS.some((pattern) => pattern.test(name));

export function describeUnread(directory: string, names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  const listed = names.slice(0, MOST_NAMED).map((name) => JSON.stringify(name));
  return `${directory} has files that are not read: ${listed.join(', ')}${more}. A configuration file ends in .cfg, .properties, .json, .yaml or .yml.`;
}
