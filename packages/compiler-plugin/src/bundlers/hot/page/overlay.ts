// Vite's own overlay for errors. In a worker, or where it is turned off, the console has to do.

interface Overlay {
  close(): void;
}

const { document, customElements } = globalThis as {
  document?: { body: { append(node: Overlay): void }; querySelectorAll(name: string): Iterable<Overlay> };
  customElements?: { get(name: string): (new (error: object) => Overlay) | undefined };
};

const NAME = 'vite-error-overlay';

export function closeOverlay(): void {
  for (const overlay of document?.querySelectorAll(NAME) ?? []) overlay.close();
}

export function openOverlay(message: string): void {
  closeOverlay();
  const Overlay = customElements?.get(NAME);
  if (Overlay) document?.body.append(new Overlay({ plugin: 'mortise', message, stack: '' }));
}
