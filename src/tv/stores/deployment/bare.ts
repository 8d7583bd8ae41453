import type { Description } from '../../../core/content';

const NONE: readonly string[] = [];
const NO_ARTWORK = { card: '', backdrop: '', poster: '', logo: '' };

/** Of something that the metadata server does not know. */
export function bareDescription(id: string, title: string, synopsis = ''): Description {
  return {
    id,
    title,
    synopsis,
    episodeTitle: '',
    genre: '',
    categories: NONE,
    products: NONE,
    rating: '',
    artwork: NO_ARTWORK,
  };
}
