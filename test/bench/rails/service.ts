/** A head-end with a page of 50 rails of 200 tiles. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { headlessBox } from '../../support/box';
import { runImport } from '../../support/serve';
import { serveDemo } from '../guide/servers';

export const PAGE = 'bench';
const [RAILS, TILES, CHANNELS] = [50, 200, 1000];

/** The tiles are channels, since those do not change during a run. No two rails begin alike. */
export async function serveRails() {
  const server = await serveDemo(CHANNELS, 1);
  try {
    const { value } = await headlessBox(server.url, { smartcardId: '7000000001' }).metadata.channels();
    const ids = value.filter(({ adult }) => !adult).map(({ id }) => id);
    const step = Math.floor(ids.length / RAILS);
    const rails = Array.from({ length: RAILS }, (_, rail) =>
      Array.from({ length: TILES }, (_, tile) => ids[(rail * step + tile) % ids.length]),
    );
    const railOf = (channels: string[], index: number) => ({
      id: `rail-${index + 1}`,
      title: `Rail ${index + 1}`,
      sections: [{ kind: 'channels', channels }],
    });
    const pages = [
      { id: 'home', title: 'Home', icon: 'home', rails: [railOf(ids.slice(0, 1), 0)] },
      { id: PAGE, title: 'Rails', rails: rails.map(railOf) },
    ];
    const file = join(server.data, 'pages.json');
    writeFileSync(file, JSON.stringify({ tenfootPages: 1, pages }));
    await runImport(server.data, file);
    return { url: server.url, stop: server.stop, rails };
  } catch (error) {
    await server.stop();
    throw error;
  }
}
