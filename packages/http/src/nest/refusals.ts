// The body names nothing, and the reason is only in `cause`, since many an exception filter sends the message.
import { type HttpException, NotFoundException, ServiceUnavailableException } from '@nestjs/common';
import { bodyOf } from '../glue.js';

export function refusal(status: 404 | 503, message?: string, cause?: unknown): HttpException {
  const Exception = status === 404 ? NotFoundException : ServiceUnavailableException;
  const exception = new Exception(JSON.parse(bodyOf(status)), { cause });
  if (message) exception.message = message;
  return exception;
}
