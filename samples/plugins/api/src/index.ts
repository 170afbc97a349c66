export interface Dictionary {
  has(word: string): boolean;
}

export const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}+/gu) ?? [];
