// It imports nothing, and registers nothing: the extender reads its headers.
export const headers = { 'shape.name': 'Triangle', 'shape.export': 'triangle' };

export const triangle = (): string => 'M50 8 97 90H3z';
