import type { TypeBoxTypeProvider } from '@fastify/type-provider-typebox';
import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';

/** Who is asking. A guest has no account. */
export interface Viewer {
  accountUid: number | null;
  deviceId: string;
  /** The active profile. Every request of an account has it, and a guest's has none. */
  userUid?: number;
  /** What a sign-out ends. */
  signOnId?: string;
}

/**
 * The server checks a `viewer` route's access token, and an `operator` route's admin token. The rest check a
 * token of their own.
 */
export type Access = 'public' | 'viewer' | 'operator' | 'playback' | 'heartbeat' | 'ssm';

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Access;
  }
  interface FastifyRequest {
    /** Set on `viewer` routes only. */
    viewer: Viewer;
  }
}

/** Fastify, with handlers typed from their routes' TypeBox schemas. */
export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  TypeBoxTypeProvider
>;

/** For a route whose body has no field that it must have. */
export const bodyMayBeAbsent = {
  preValidation: async (request: { body: unknown }): Promise<void> => void (request.body ??= {}),
};
