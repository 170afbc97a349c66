// Fastify, set up to read and to refuse as the RealWorld specification says.
import cors from '@fastify/cors';
import fastify, { type FastifyError, type FastifyInstance, type FastifyReply } from 'fastify';
import { ZodError } from 'zod';

export function createApp(): FastifyInstance {
  const app = fastify({ frameworkErrors: (error, _request, reply) => sendError(reply, error) });
  app.register(cors, { methods: ['GET', 'POST', 'PUT', 'DELETE'] });
  app.setErrorHandler<FastifyError>((error, _request, reply) => sendError(reply, error));
  app.setNotFoundHandler((_request, reply) => refuse(reply, 404, 'route not found'));

  // Clients name this type even when they send no body, which Fastify's own parser refuses.
  const parse = app.getDefaultJsonParser('error', 'error');
  app.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, body, done) =>
    body ? parse(request, body, done) : done(null),
  );
  return app;
}

export function refuse(reply: FastifyReply, status: number, ...messages: string[]): void {
  reply.code(status).send({ errors: { body: messages } });
}

function sendError(reply: FastifyReply, error: FastifyError): void {
  if (error instanceof ZodError) {
    refuse(reply, 422, ...error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`));
  } else if (error.statusCode && error.statusCode < 500) {
    refuse(reply, error.statusCode, error.message);
  } else {
    console.error(error);
    refuse(reply, 500, 'something went wrong');
  }
}
