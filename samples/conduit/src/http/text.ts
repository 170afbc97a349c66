import { z } from 'zod';

/** sql.js would not give back the same text: it drops a leading byte-order mark, and half of a surrogate pair is lost. */
export const Text = z.string().refine((text) => !/^\ufeff|\p{Surrogate}/u.test(text), 'is not plain Unicode text');

export const FilledText = Text.regex(/\S/, "can't be blank");
