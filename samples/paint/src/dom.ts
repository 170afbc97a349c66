const SVG = 'http://www.w3.org/2000/svg';

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function picture(outline: string, colour = 'currentColor'): SVGElement {
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('viewBox', '0 0 100 100');
  svg.ariaHidden = 'true';
  const path = svg.appendChild(document.createElementNS(SVG, 'path'));
  path.setAttribute('d', outline);
  path.setAttribute('fill', colour);
  return svg;
}
