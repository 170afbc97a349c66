// The server and the page search and sort alike.

export const byName = new Intl.Collator('en', { numeric: true }).compare;

/** Every word of the search must be somewhere in the text, in any letter case. */
export function matcher(search: string): (text: string) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => {
    const lower = words.length > 0 ? text.toLowerCase() : '';
    return words.every((word) => lower.includes(word));
  };
}
