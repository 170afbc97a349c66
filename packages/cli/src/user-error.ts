export const EXIT = { success: 0, failure: 1, usage: 2 } as const;

/** A mistake in what the user gave us. Its message is all there is to say. */
export class UserError extends Error {
  constructor(
    what: string,
    fix: string,
    readonly exitCode: number = EXIT.failure,
  ) {
    super(`${what}\nFix: ${fix}`);
  }
}
