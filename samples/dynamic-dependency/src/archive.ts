import { Component, ConfigurationDependency, type DependencySettings, Init, ServiceDependency, Start } from 'mortise';

export interface Storage {
  readonly place: string;
}

interface ArchiveConfig {
  storage: string;
  /** @default true */
  required: boolean;
}

@Component
export class Archive {
  @ConfigurationDependency({ pid: 'archive' }) config!: ArchiveConfig;
  // A named dependency is put off until `@Init` has said what it is on.
  @ServiceDependency({ name: 'storage' }) storage?: Storage;

  @Init choose(): DependencySettings {
    return { storage: { filter: { kind: this.config.storage }, required: this.config.required } };
  }

  @Start start(): void {
    console.log(`archiving to ${this.storage?.place ?? 'nowhere'}`);
  }
}
