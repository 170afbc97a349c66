export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const failureReport = (diagnostics: string, count: number): string =>
  `${diagnostics}\n\nFound ${counted(count, 'error')}.`;
