import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Calls an operator's route on a head-end that `serve` started, with the token in its data folder. */
export async function operate(
  server: { url: string; data: string },
  method: string,
  path: string,
  body?: object,
) {
  const token = readFileSync(join(server.data, 'admin-token'), 'utf8').trim();
  const headers = { authorization: `Bearer ${token}`, ...(body && { 'content-type': 'application/json' }) };
  const answer = await fetch(`${server.url}operator/v1/${path}`, {
    method,
    headers,
    body: JSON.stringify(body),
  });
  if (!answer.ok) throw new Error(await answer.text());
  return (await answer.json()) as any;
}
