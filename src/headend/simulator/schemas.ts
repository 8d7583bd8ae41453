import { Type } from '@sinclair/typebox';

const ID = Type.Integer({ minimum: 0, maximum: 0xffff });

export const TRIPLET = Type.Object({ onid: ID, tsid: ID, sid: ID });
export const STREAM = Type.Object({
  url: Type.String(),
  format: Type.String({ enum: ['hls', 'dash', 'file'] }),
});

/** Neither a broadcast nor a box in the home asks for the household's token. */
export const OPEN = { access: 'public' } as const;
export const tags = ['Simulator'];
