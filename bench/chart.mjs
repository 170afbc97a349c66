const [WIDTH, LEFT, LONGEST, ROW] = [640, 110, 440, 24];

/** An SVG with a group of horizontal bars for each panel. The first bar of each stands out. */
export function barChart(panels, show) {
  const parts = [];
  let y = 8;
  for (const { title, bars } of panels) {
    y += ROW;
    parts.push(`<text x="16" y="${y}" font-weight="600">${title}</text>`);
    const largest = Math.max(...bars.map(([, value]) => value));
    for (const [i, [name, value]] of bars.entries()) {
      const length = Math.max(1, Math.round((LONGEST * value) / largest));
      y += ROW;
      parts.push(
        `<text x="${LEFT - 8}" y="${y}" text-anchor="end">${name}</text>`,
        `<rect x="${LEFT}" y="${y - 13}" width="${length}" height="17" rx="2" fill="${i === 0 ? '#1f6feb' : '#afb8c1'}"/>`,
        `<text x="${LEFT + length + 6}" y="${y}">${show(value)}</text>`,
      );
    }
    y += 16;
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 4}" font-family="sans-serif" font-size="13" fill="#1f2328">`,
    '<title>Mortise beside its peers</title>',
    '<rect width="100%" height="100%" rx="6" fill="#fff"/>',
    ...parts,
    '</svg>\n',
  ].join('\n');
}
