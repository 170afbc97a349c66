export const headers = { 'shape.name': 'Star', 'shape.export': 'star' };

export function star(): string {
  const corners = Array.from({ length: 10 }, (_, index) => {
    const [angle, radius] = [(index * Math.PI) / 5, index % 2 === 0 ? 50 : 21];
    return `${50 + radius * Math.sin(angle)},${54 - radius * Math.cos(angle)}`;
  });
  return `M${corners.join(' ')}z`;
}
