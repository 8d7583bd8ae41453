/** The page on which a viewer approves a TV's code. It has no script and no cookie, and loads nothing. */
import { createHash } from 'node:crypto';

export const PAGE_PATH = '/activate';

const STYLE = `
* { box-sizing: border-box; margin: 0 }
body { min-height: 100vh; padding: 40px 24px; color: #f4f6fb; font: 17px/1.45 system-ui, sans-serif;
  background: #0b0e17 radial-gradient(140% 45% at 50% 0, #232c4d, #0b0e17) no-repeat }
main { max-width: 380px; margin: auto; overflow-wrap: anywhere }
svg { width: 52px; fill: #ffb224 }
h1 { margin: 12px 0 8px; font-size: 30px; line-height: 1.15 }
p { color: #b4bcd0 }
b, bdi { color: #f4f6fb; font-weight: 600 }
label { display: block; margin-top: 20px; font-size: 15px; font-weight: 600 }
input, button { width: 100%; margin-top: 6px; padding: 13px 16px; border-radius: 12px; font: inherit; font-size: 18px }
input { border: 1px solid #5b6685; background: #151a2b; color: inherit; font-weight: 400 }
input[name=code] { font: 700 26px ui-monospace, monospace; letter-spacing: .18em; text-align: center; text-transform: uppercase }
button { margin: 28px 0 20px; border: 0; background: #ffb224; color: #0b0e17; font-weight: 700; cursor: pointer }
:focus-visible { outline: 3px solid #f4f6fb; outline-offset: 2px }
[role=alert] { margin-top: 20px; padding: 12px 16px; border-radius: 12px; background: #4a1c24; color: #ffdfe2 }
small { display: block; color: #b4bcd0; font-size: 14px }`;

export const PAGE_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': [
    "default-src 'none'",
    `style-src 'sha256-${createHash('sha256').update(STYLE).digest('base64')}'`,
    "form-action 'self'",
    "frame-ancestors 'none'",
    "base-uri 'none'",
  ].join('; '),
  'referrer-policy': 'no-referrer',
};

const SCREEN = 'M5 3h14a5 5 0 0 1 5 5v8a5 5 0 0 1-5 5H5a5 5 0 0 1-5-5V8a5 5 0 0 1 5-5z';
const PLAY = 'M9.3 7.5v9l7.5-4.5z';
const TICK = 'M6.5 12.3l1.5-1.5 2.5 2.5L16 7.8l1.5 1.5-7 7z';

const escaped = (text: string): string =>
  text.slice(0, 100).replace(/[&<>"']/g, (one) => `&#${one.charCodeAt(0)};`);

const page = (title: string, mark: string, content: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="dark">
<meta name="robots" content="noindex">
<title>${title}</title>
<style>${STYLE}</style>
<main>
<svg viewBox="0 0 24 24" aria-hidden="true"><path fill-rule="evenodd" d="${SCREEN}${mark}"/></svg>
<h1>${title}</h1>
${content}
</main>
</html>`;

interface Form {
  code?: string;
  username?: string;
  deviceName?: string | null;
  problem?: string;
}

export function formPage({ code = '', username = '', deviceName, problem }: Form): string {
  const plain = 'required autocorrect="off" spellcheck="false"';
  const device = deviceName ? ` It calls itself <bdi>${escaped(deviceName)}</bdi>.` : '';
  return page(
    'Sign on your TV',
    PLAY,
    `<p>${code ? 'Check that this is the code on your TV.' : 'Type the code that your TV is showing.'}${device}</p>
${problem ? `<p role="alert">${escaped(problem)}</p>` : ''}
<form method="post" action="${PAGE_PATH}">
<label>Code<input name="code" value="${escaped(code)}" maxlength="20" autocomplete="off" autocapitalize="characters" ${plain}></label>
<label>User name<input name="username" value="${escaped(username)}" maxlength="100" autocomplete="username" autocapitalize="none" ${plain}></label>
<label>Password<input name="password" type="password" maxlength="100" autocomplete="current-password" required></label>
<button>Sign on this TV</button>
</form>
<small><b>Only go on if you can see the TV.</b> If someone sent you this link or code, it would let them watch and buy on your account.</small>`,
  );
}

export function donePage(userName: string, deviceName: string | null): string {
  const device = deviceName ? `<bdi>${escaped(deviceName)}</bdi>` : 'Your TV';
  return page(
    'Look at your TV',
    TICK,
    `<p role="status">${device} will sign on as <bdi>${escaped(userName)}</bdi> in a moment. You can close this page.</p>`,
  );
}
