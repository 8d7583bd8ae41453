import { ManualClock } from './clock';
import { device, sessionServer } from './sessions';

export const ACTIONS = '/purchase_service/v1/user/product/actions';
export const ACL = '/adaptor/hue-gateway/gateway/http/js/acquiredContentListService';

export const euros = (amount: string) => ({ amount, currency: 'EUR' });
export const iso = (ms: number) => new Date(ms).toISOString();

/** A `sessionServer` on which each test makes products and a household of its own. */
export async function shopServer(clock = new ManualClock()) {
  const server = await sessionServer({ clock });
  let count = 100;

  /** An operator's call that must succeed. */
  async function operate(method: string, path: string, json?: unknown) {
    const { status, body } = await server.operator(method, path, json);
    if (status >= 300) throw new Error(`${method} ${path}: ${body.message}`);
    return body;
  }

  /** Gives its id. It is a subscription at 9.99 EUR unless told. */
  async function product(fields: object = {}): Promise<string> {
    const id = `p${++count}`;
    await operate('PUT', `/products/${id}`, {
      title: id,
      type: 'subscription',
      price: euros('9.99'),
      ...fields,
    });
    return id;
  }

  /** Each call signs on afresh where the clock has moved, so that no token runs out. */
  async function household(account: object = {}) {
    const card = ++count;
    const name = `h${card}`;
    const boxes = [{ smartcardId: `${card}`, caSn: `${card}` }];
    const uid = await server.addHousehold(name, { owner: 'demo', users: [], boxes });
    const set = (change: object) => operate('PUT', `/accounts/${name}`, change);
    await set({ currency: 'EUR', ...account });
    let last = { at: clock.now(), token: (await server.signOnBox(card)).token };
    async function token() {
      if (last.at !== clock.now()) last = { at: clock.now(), token: (await server.signOnBox(card)).token };
      return last.token;
    }
    const get = async (path: string, headers = {}) => server.get(path, { token: await token(), headers });
    const act = async (action: string, json: object, headers = {}) =>
      server.post(`${ACTIONS}/${action}`, json, { token: await token(), headers });
    const acl = async (status = 'CURRENT', more = ''): Promise<any[]> =>
      (await get(`${ACL}/getByAccountUID?arg0=${uid}&arg1=${status}${more}`)).body.result;
    const bill = async (): Promise<any[]> => (await operate('GET', `/billing?account=${name}`)).records;
    return {
      ...{ uid, name, card: `${card}`, set, token, get, act, acl, bill },
      buy: (productId: string, more = {}) => act('purchase', { productId, ...more }),
      held: async (status?: string) => (await acl(status)).map((entry) => entry.purchasedItemOriginKey),
      charges: async () => (await bill()).map(({ amount }) => amount),
      box: async () => device(server, await token()),
      /** `plays`, or the refusal's code. */
      async play(contentId: string, more = {}): Promise<string> {
        const request = { contentId, catalogType: contentId === 'film' ? 'movie' : 'channel', ...more };
        const { status, body } = await server.post('/playback/v1/authorize', request, {
          token: await token(),
        });
        return status === 200 ? 'plays' : body.code;
      },
    };
  }

  const attach = (type: string, id: string, ...productIds: string[]) =>
    operate('PUT', `/${type}-products/${id}`, { productIds });

  return { ...server, operate, product, household, attach };
}

export type ShopServer = Awaited<ReturnType<typeof shopServer>>;
