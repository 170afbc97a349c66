export interface ShelfSettings {
  /** @minLength 2 */
  lang: string;
  /** @default [] @uniqueItems */
  titles: string[];
  limits: {
    /** @integer @minimum 1 @default 10 */
    maxTitles: number;
  };
  /** @secret */
  token?: string;
}
