import { Component, type Properties, type Resource, ResourceAdapterService, ServiceDependency, Start } from 'mortise';

export interface Page {
  readonly title: string;
}

/** One for each Markdown resource, wherever it comes from. */
@ResourceAdapterService({ filter: { extension: 'md' }, changed: 'read' })
export class MarkdownPage implements Page {
  title = '';

  constructor(private readonly resource: Resource) {}

  @Start async read(): Promise<void> {
    this.title = /^# (.*)/m.exec(await this.resource.text())?.[1] ?? 'Untitled';
  }
}

@Component
export class Contents {
  @ServiceDependency({ required: false }) pages!: Map<Page, Properties>;

  list(): string[] {
    return [...this.pages].map(([{ title }, { name }]) => `${name}: ${title}`).sort();
  }
}
