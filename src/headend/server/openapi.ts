import swagger from '@fastify/swagger';
import { Type } from '@sinclair/typebox';
import { packageVersion } from './package-version';
import type { Access, Api } from './api';

const REFUSAL = Type.Object(
  { code: Type.Union([Type.String(), Type.Integer()]), message: Type.String() },
  { additionalProperties: true, description: 'A refusal, with its cause.' },
);

const SECURITY: Record<Access, Record<string, string[]>[]> = {
  public: [],
  viewer: [{ bearer: [] }, { clientToken: [] }, { queryToken: [] }],
  operator: [{ adminToken: [] }],
  playback: [{ playbackToken: [] }],
  heartbeat: [{ heartbeatToken: [] }],
  ssm: [{ nvAuthorizations: [] }],
};

/** Describes the routes added from here on. Their security comes from `config.access`, so it cannot drift. */
export async function registerOpenApi(api: Api): Promise<void> {
  await api.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Tenfoot head-end', version: packageVersion() },
      components: {
        securitySchemes: {
          bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
          clientToken: { type: 'apiKey', in: 'header', name: 'Client-Token' },
          queryToken: { type: 'apiKey', in: 'query', name: 'token' },
          refreshToken: { type: 'apiKey', in: 'query', name: 'refresh_token' },
          refreshBearer: { type: 'http', scheme: 'bearer', description: 'A refresh token.' },
          dsraToken: { type: 'http', scheme: 'bearer', description: 'The dsraToken that came with a code.' },
          adminToken: {
            type: 'http',
            scheme: 'bearer',
            description: "TENFOOT_ADMIN_TOKEN, or the data folder's admin-token.",
          },
          heartbeatToken: { type: 'apiKey', in: 'header', name: 'X-Heartbeat-Token' },
          nvAuthorizations: { type: 'apiKey', in: 'header', name: 'nv-authorizations' },
          playbackToken: {
            type: 'apiKey',
            in: 'query',
            name: 'token',
            description: 'Part of the contentUrl that /playback/v1/authorize gives.',
          },
        },
      },
    },
    transform: ({ schema, url, route }) => ({
      url,
      schema: {
        security: SECURITY[route.config?.access ?? 'public'],
        ...schema,
        response: { '4xx': REFUSAL, ...((schema?.response as object) ?? { 200: { type: 'string' } }) },
      },
    }),
  });

  api.get(
    '/openapi.json',
    {
      config: { access: 'public' },
      schema: {
        summary: 'This document',
        tags: ['Server'],
        response: { 200: Type.Object({}, { additionalProperties: true }) },
      },
    },
    async (_request, reply) => reply.header('cache-control', 'no-cache').send(api.swagger()),
  );
}
