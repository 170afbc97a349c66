/** What the editor offers to its plug-ins. */
export class Draft {
  constructor(public text: string) {}
}

/** What plug-ins offer to the editor. */
export interface Action {
  readonly label: string;
  run(): void;
}
