// What the page and its layout worker exchange.
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface LayoutRequest {
  readonly nodes: readonly { readonly id: string; readonly width: number; readonly height: number }[];
  readonly edges: readonly { readonly from: string; readonly to: string }[];
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly boxes: ReadonlyMap<string, Box>;
  /** SVG paths, by `edgeId`. */
  readonly paths: ReadonlyMap<string, string>;
}

export const edgeId = ({ from, to }: LayoutRequest['edges'][number]): string => `${from}\n${to}`;
