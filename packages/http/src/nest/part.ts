import type { Addable, Handle, Runtime } from 'mortise/runtime';

/**
 * The components of one `forRoot` or `forFeature`. Nest orders modules by their depth, and serves until all have closed. So
 * another module's service may be up while a guard among these is not, and is hidden for that time.
 */
export class Part {
  private handle: Handle | undefined;
  private openers: (() => void)[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly components: readonly Addable[],
  ) {
    this.closeGuards('has yet to start');
  }

  add(): void {
    if (this.components.length > 0) this.handle = this.runtime.add(this.components);
    this.openGuards();
  }

  async remove(): Promise<void> {
    if (!this.handle) return;
    if (this.runtime.state === 'running') this.closeGuards('has closed');
    await this.handle.remove();
  }

  openGuards(): void {
    for (const open of this.openers.splice(0)) open();
  }

  private closeGuards(when: string): void {
    const { guards } = this.runtime;
    for (const guard of guards.among(this.components)) {
      const reason = `Its guard ${guard.name} belongs to a Nest module that ${when}.`;
      const fix = 'List the guard beside the service, or in "components" of MortiseModule.forRoot.';
      this.openers.push(guards.close(guard, () => ({ reason, fix })));
    }
  }
}
