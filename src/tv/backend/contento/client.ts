import { Fault } from '../../../core/faults';
import type { GraphqlAnswer } from '../../../wire/contento';
import type { Http, JsonAnswer } from '../../runtime/http';
import type { Settings } from '../../runtime/settings';
import { badAnswer, succeeded, type HeaderMap } from '../platform';
import { list, record } from '../read';
import type { Session } from '../session';

const bare = (url: string): string => url.replace(/\/+$/, '');

/** Calls to the head-end's Contento, or to another, which is never sent the viewer's token. */
export class ContentoClient {
  /** The catalogue is the head-end's. */
  readonly own: boolean;
  readonly ownVideo: boolean;
  /** What a picture's address begins with. */
  readonly images: string;

  constructor(
    private readonly session: Session,
    private readonly http: Http,
    private readonly settings: Settings['contento'],
  ) {
    this.own = !settings.graphqlUrl;
    this.ownVideo = !settings.videoUrl;
    this.images = bare(settings.imageUrl || `${bare(session.platform.settings.backend)}/contento/image`);
  }

  /**
   * The value of a query's one root field, which is null for what does not exist. Errors beside it are passed over.
   * It is a POST, since SVT's cache takes two GETs with the same variables for the same query.
   */
  async ask(query: string, variables: object = {}): Promise<unknown> {
    const body = { query, variables };
    const answer = await (this.own
      ? this.session.call('/contento/graphql', body)
      : this.http.send({
          method: 'POST',
          url: this.settings.graphqlUrl,
          headers: {
            'Content-Type': 'application/json',
            'Accept-Language': this.session.platform.settings.locale.replace(/_/g, '-'),
          },
          body: JSON.stringify(body),
        }));
    if (!succeeded(answer)) throw badAnswer(answer);
    const { data, errors } = record<GraphqlAnswer>(answer.body);
    const fields: Record<string, unknown> = record(data);
    const value = fields[Object.keys(fields)[0]!];
    if (typeof value !== 'object' || (!value && list(errors).length > 0)) throw new Fault('bad-answer');
    return value;
  }

  /** @param query with `headers`, for the head-end alone */
  video(id: string, query: string, headers: HeaderMap): Promise<JsonAnswer> {
    const path = `/${encodeURIComponent(id)}`;
    return this.ownVideo
      ? this.session.send('GET', `/contento/video${path}?${query}`, undefined, headers)
      : this.http.send({ method: 'GET', url: bare(this.settings.videoUrl) + path, headers: {} });
  }
}
