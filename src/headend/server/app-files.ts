import { resolve } from 'node:path';
import files from '@fastify/static';
import type { Api } from './api';

/** Serves the built TV app at `/`, from disk at each request, so a new build shows without a restart. */
export async function registerAppFiles(api: Api, appDir: string): Promise<void> {
  await api.register(files, { serve: false, cacheControl: false, dotfiles: 'ignore' });

  api.get<{ Params: { '*': string } }>(
    '/*',
    { config: { access: 'public' }, schema: { hide: true } },
    // The files keep their names from build to build, so a cache must ask before it reuses one.
    (request, reply) =>
      reply.header('cache-control', 'no-cache').sendFile(`/${request.params['*']}`, resolve(appDir)),
  );
}
