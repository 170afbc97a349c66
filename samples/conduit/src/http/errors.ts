// Refusals that the client is told about.
const refusal = (statusCode: number, message: string) => Object.assign(new Error(message), { statusCode });

export const unauthorized = (message: string): Error => refusal(401, message);
export const forbidden = (message: string): Error => refusal(403, message);
export const notFound = (message: string): Error => refusal(404, message);
export const invalid = (message: string): Error => refusal(422, message);
