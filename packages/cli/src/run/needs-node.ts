import { UserError } from '../user-error.js';

export const OTHER_RUNTIME: string | undefined = process.versions.bun ? 'Bun' : process.versions.deno && 'Deno';

/** Bun and Deno pass for Node, but have neither its module hooks nor all that the compiler's process needs. */
export function checkIsNode(what: string): void {
  if (!OTHER_RUNTIME) return;
  throw new UserError(
    `${what} needs Node to load TypeScript, but this is ${OTHER_RUNTIME}.`,
    `Run it with Node. Or compile with "mortise build", and give ${OTHER_RUNTIME} the output.`,
  );
}
