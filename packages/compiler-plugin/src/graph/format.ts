/** What `mortise graph --format json` writes, and what the other formats are drawn from. */
export interface Graph {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

/** A component, or something that one provides or depends on. */
export interface GraphNode {
  /** Unique within the graph, and made of letters and digits. */
  readonly id: string;
  readonly kind:
    | 'component'
    | 'aspect'
    | 'adapter'
    | 'factory'
    | 'registration'
    | 'service'
    | 'configuration'
    | 'source';
  readonly name: string;
  /** What else there is to say, such as a ranking, properties or a library. */
  readonly details: readonly string[];
  /** For a service, its id. */
  readonly service?: string;
  /** For a service: nothing provides it, and something requires it. */
  readonly missing?: boolean;
  /** For an aspect. */
  readonly guard?: boolean;
  /** For a component, as `file:line` from the package's folder. */
  readonly location?: string;
}

/** Each points the way that calls go. */
export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  /** `provider` leads from a service to the first of a chain of aspects, and `wraps` on down to the original. */
  readonly kind: 'requires' | 'optional' | 'adapts' | 'wraps' | 'provider' | 'configuration';
  /** Its filter and `same`, after `all` for a dependency on every match. */
  readonly label?: string;
  /** It is required, and no provider can match. */
  readonly missing?: boolean;
}
