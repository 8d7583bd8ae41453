/**
 * The tables. Times are Unix seconds. A column marked JSON holds the named type of `catalogue/model.ts`.
 * `owner` says who wrote a row, and so who may replace it: `demo`, a source's id, or `import` for
 * the series and pictures that all sources share.
 */
import type { ChangeAction, ChangeType } from '../../wire/changes';
import type { AccountTables } from '../accounts/model';
import type { CommerceTables } from '../commerce/tables';
import type { PageTables } from '../content-delivery/tables';
import type { ContentoTables } from '../contento/tables';
import type { EventTables } from '../events/tables';
import type { SessionTables } from '../sessions/model';
import type { VaultTables } from '../vault/tables';

export interface Schema
  extends AccountTables, SessionTables, CommerceTables, VaultTables, EventTables, PageTables, ContentoTables {
  migrations: { version: number };
  /** Single values: signing keys, the catalogue's version. */
  meta: { key: string; value: string };

  /** Playlists and guides that were imported. `location` may hold a password; `state` is the importer's JSON. */
  sources: { id: string; kind: string; location: string; position: number; state: string };
  channels: {
    id: string;
    owner: string;
    number: number;
    /** JSON `ChannelDetails`. */
    details: string;
    /** JSON `Stream`. It may hold a password, so it is never sent or logged. */
    stream: string | null;
    /** JSON that the owner keeps for itself, such as how to pair the channel with a guide. */
    provenance: string | null;
  };
  programmes: {
    id: string;
    channel_id: string;
    start: number;
    stop: number;
    /** Shared by all showings of the same thing. */
    content_id: string;
    series_id: string | null;
    /** JSON `ProgrammeDetails`. */
    details: string;
  };
  /** `details` is JSON `Description`; with a `position` it is an on-demand title, and has `SeriesDetails`. */
  series: { id: string; owner: string; details: string; position?: number | null };
  /** Singles, episodes and trailers. `details` is JSON `ContentDetails`, `stream` JSON `Stream`. */
  contents: { id: string; owner: string; position: number; details: string; stream: string | null };
  /** `details` is JSON `ProductDetails`. */
  products: { id: string; owner: string; details: string };
  /** `origin` is JSON `ImageOrigin`, never sent or logged. */
  images: { id: string; owner: string; origin: string };
  /** The change log. A row is a `Batch` of `changes/model.ts`. */
  changes: {
    /** The place of its last change among all that there have been, and among those of its type. */
    position: number;
    type_position: number;
    /** Epoch milliseconds, shared by the rows of one transaction. */
    stamp: number;
    type: ChangeType;
    action: ChangeAction;
    subject: string;
    start: number | null;
    stop: number | null;
    size: number;
    /** JSON: `size` of `Entry`. */
    entries: string;
  };
}
