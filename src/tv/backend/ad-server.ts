import { linkTo, type Link } from '../../core/pages';
import type { AdAnswer } from '../../wire/content-delivery';
import type { Http } from '../runtime/http';
import { badAnswer } from './platform';
import { record, text } from './read';
import { resizable } from './records';
import { targetOf } from './sections';

/**
 * What an ad banner's server wants shown now. It is a third party's, so it gets no token. Null where it answers
 * in a format of its own: the banner then keeps its picture, and leads to the server's address.
 */
export async function fetchAdvert(http: Http, url: string): Promise<Link | null> {
  const answer = await http.send({ method: 'GET', url, headers: {} });
  if (answer.status >= 500) throw badAnswer(answer);
  const ad = record<AdAnswer>(answer.body);
  const target = targetOf(text(ad.template_id), text(ad.url));
  const picture = resizable(text(ad.image), 'width={w}');
  return target && picture ? linkTo(target, text(ad.id), text(ad.title), picture, text(ad.subtitle)) : null;
}
