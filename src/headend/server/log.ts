import type { FastifyServerOptions } from 'fastify';

export interface LogStream {
  write(line: string): unknown;
}

/** The rest of a word inside a JSON string. */
const REST = String.raw`(?:\\.|[^\s"\\])*`;
const ADDRESS = new RegExp(String.raw`\b(?!file:)[a-z][a-z\d+.-]*://${REST}`, 'gi');
const QUERY = new RegExp(String.raw`\?[\w.-]+=${REST}`, 'g');
const JWT = /\beyJ[\w-]+\.[\w-]+\.[\w-]*/g;

/** Libraries quote what they were given in their errors, so finished lines are cleaned, whoever wrote them. */
function withoutSecrets(line: string): string {
  return line.replace(ADDRESS, '[address]').replace(QUERY, '?[query]').replace(JWT, '[token]');
}

/** Warnings and errors only, as JSON lines. A request appears as its route, never as its URL. */
export function loggerOptions(stream: LogStream): FastifyServerOptions['logger'] {
  return {
    level: 'warn',
    stream: { write: (line) => void stream.write(withoutSecrets(line)) },
    serializers: {
      req: (request) => ({ method: request.method, route: request.routeOptions?.url }),
      res: (reply) => ({ statusCode: reply.statusCode }),
      err: (error) => ({ type: error.name, message: error.message, stack: error.stack ?? '' }),
    },
  };
}
