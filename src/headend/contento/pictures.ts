/** SVT's picture addresses, onto the head-end's image service. */
import { Type } from '@sinclair/typebox';
import { renderSVG } from 'uqr';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { limiter } from '../images/limiter';
import { MAX_SIDE, resize, type Format } from '../images/resize';
import type { PictureById } from '../images/routes';
import type { Api } from '../server/api';
import { surveyLedger } from './desk/notices';
import { MISSING_IMAGE } from './rules/image-chains';

/** With a survey's id, the id of its QR code. */
export const SURVEY_CODE = 'survey-code:';

const PLACEHOLDER = `<svg xmlns="http://www.w3.org/2000/svg" width="1280" height="720" viewBox="0 0 160 90">
  <rect width="160" height="90" fill="#20242e"/>
  <g fill="none" stroke="#485062" stroke-width="2" stroke-linejoin="round">
    <rect x="64" y="33" width="32" height="24" rx="3"/><path d="M64 53l10-10 8 8 5-5 9 8"/>
  </g>
</svg>`;
const WIDEST_DRAWING = 1280;
const DRAWING_SECONDS = 300;

const PARAMS = Type.Object({
  format: Type.String({ description: 'Any word. A picture keeps its own shape.' }),
  width: Type.String({ pattern: '^([1-9]\\d{0,5}|default)$' }),
  id: Type.String(),
  changed: Type.String(),
});
const QUERY = Type.Object({
  format: Type.Optional(Type.String({ description: 'png or webp. Otherwise it is JPEG.' })),
});

export function registerPictures(api: Api, { db }: Headend, pictureById: PictureById): void {
  const drawing = limiter(1, 100);

  async function drawingOf(id: string): Promise<string | undefined> {
    if (!id.startsWith(SURVEY_CODE)) return id === MISSING_IMAGE ? PLACEHOLDER : undefined;
    const survey = (await surveyLedger.list(db)).find((each) => SURVEY_CODE + each.id === id);
    if (!survey) throw new Refusal(404, 'not-found', 'There is no such survey.');
    return renderSVG(survey.surveyUrl, { border: 4, pixelSize: 20 });
  }

  const schema = {
    tags: ['Contento'],
    summary: 'A picture, as SVT addresses it',
    params: PARAMS,
    querystring: QUERY,
  };
  api.get(
    '/contento/image/:format/:width/:id/:changed',
    { config: { access: 'public' }, schema },
    async ({ params, query }, reply) => {
      const width = params.width === 'default' ? undefined : Math.min(Number(params.width), MAX_SIDE);
      const format: Format = query.format === 'png' || query.format === 'webp' ? query.format : 'jpeg';
      const svg = await drawingOf(params.id);
      if (!svg) return pictureById(params.id, { width, imageFormat: format }, reply);
      const size = { width: Math.min(width ?? Infinity, WIDEST_DRAWING) };
      const bytes = await drawing(() => resize(Buffer.from(svg), size, format));
      reply.type(`image/${format}`).header('cache-control', `public, max-age=${DRAWING_SECONDS}`);
      return bytes;
    },
  );
}
