/** Something that an operator can do. Its route and its command are both made from this, so they cannot differ. */
import { Type, type Static, type TObject } from '@sinclair/typebox';
import { Value } from '@sinclair/typebox/value';
import { checked, only, UNCHECKED } from '../accounts/fields';
import { ACCOUNT_NAMES } from '../accounts/find';
import type { Headend } from '../headend';
import type { Api } from '../server/api';

export const PARAMS = {
  account: ACCOUNT_NAMES,
  user: "a user's uid or login",
  device: "a device's UID, client id, smartcardID, caSN or nUID",
  profile: "an account profile's name",
  id: "a command's id",
};
export type Params = Record<keyof typeof PARAMS, string>;

export interface Operation<Input extends TObject = TObject> {
  /** The method, and the path under `/operator/v1/`. */
  route: `${'GET' | 'POST' | 'PUT' | 'DELETE'} ${string}`;
  /** Answers 201. */
  creates?: boolean;
  /** An example of the command, whose first word is its name. */
  command: string;
  summary: string;
  /** The query of a `GET`, else the body. */
  input: Input;
  run(headend: Headend, params: Params, input: Static<Input>): Promise<object>;
}

export interface Topic {
  name: string;
  description: string;
  /** The fields that a command shows of each item of a list. */
  columns: string[];
  operations: Operation[];
}

export function operation<Input extends TObject>(
  given: Omit<Operation<Input>, 'input'> & { input?: Input },
): Operation {
  return { input: only({}), ...given } as Operation;
}

export const paramsOf = ({ route }: Operation): (keyof Params)[] =>
  (route.match(/(?<=:)\w+/g) ?? []) as (keyof Params)[];

const ANSWER = Type.Object(
  {},
  { additionalProperties: true, description: 'The item, or `{total, items}` for a list.' },
);

export function registerTopic(api: Api, headend: Headend, { operations }: Topic): void {
  for (const one of operations) {
    const { summary, input, run } = one;
    const [method = '', path] = one.route.split(' ');
    const status = one.creates ? 201 : 200;
    const params = Object.fromEntries(
      paramsOf(one).map((name) => [name, Type.String({ description: PARAMS[name] })]),
    );
    const place = method === 'GET' ? 'querystring' : 'body';
    api.route({
      method,
      url: `/operator/v1/${path}`,
      config: { access: 'operator' },
      schema: {
        tags: ['Operator'],
        summary,
        params: Type.Object(params),
        ...(Object.keys(input.properties).length > 0 && { [place]: input }),
        response: { [status]: ANSWER },
      },
      ...UNCHECKED,
      async handler(request, reply) {
        const given =
          method === 'GET' ? Value.Convert(input, { ...(request.query as object) }) : request.body;
        const answer = await run(headend, request.params as Params, checked(input, given ?? {}));
        return reply.code(status).send(answer);
      },
    });
  }
}

export const listOf = (items: object[]): object => ({ total: items.length, items });
