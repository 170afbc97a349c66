export const STATUS = { success: 0, failure: 1, usage: 2, unknown: 127, interrupted: 130 } as const;

/** A command that was typed wrongly. The shell adds how it is used. */
export class UsageError extends Error {}
