export interface Log {
  info(message: string): void;
}

export interface Catalogue {
  titles(): string[];
}

export interface Page {
  render(): string;
}
