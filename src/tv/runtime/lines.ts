import { SECOND } from '../../core/time';

export const CALL_TIMEOUT_MS = 10 * SECOND;
/** The status of a call that nothing answered. */
export const NO_ANSWER = 0;

/** A beat keeps one of these, and changes it in place. */
export interface Call {
  method: 'POST' | 'PUT' | 'DELETE';
  url: string;
  headers: Record<string, string>;
  body: string | null;
  timeoutMs: number;
}

export interface Answer {
  status: number;
  text: string;
}

export type Answered = (status: number, text: string) => void;

/** Carries one call at a time, and makes no promise, closure or object for it. */
export interface Line {
  send(call: Call): void;
}

/** The transport of what holds a stream. Each call is answered once, if only by `NO_ANSWER`. */
export interface Lines {
  open(answered: Answered): Line;
  /** A call that goes out even if the page is closed straight away. */
  sendParting(call: Call): Promise<Answer>;
}

/** For a call that is made once. */
export function ask(lines: Lines, call: Call): Promise<Answer> {
  return new Promise((resolve) => lines.open((status, text) => resolve({ status, text })).send(call));
}

/** It throws at an address or a header that is not one. */
function prepare(xhr: XMLHttpRequest, call: Call, inBackground: boolean): void {
  xhr.open(call.method, call.url, inBackground);
  if (inBackground) xhr.timeout = call.timeoutMs;
  for (const name in call.headers) xhr.setRequestHeader(name, call.headers[name]!);
}

const SILENCE: Answer = { status: NO_ANSWER, text: '' };

export const browserLines: Lines = {
  open(answered) {
    const xhr = new XMLHttpRequest();
    // One handler for every outcome, since each event that script hears is an object.
    xhr.onloadend = () => answered(xhr.status, xhr.responseText);
    return {
      send(call) {
        try {
          prepare(xhr, call, true);
          // Not in the helper: the browser may record the stack of a request, at a cost for each frame.
          xhr.send(call.body);
        } catch {
          answered(NO_ANSWER, '');
        }
      },
    };
  },

  sendParting(call) {
    if (typeof Request === 'function' && 'keepalive' in Request.prototype) {
      const { method, headers, body } = call;
      return fetch(call.url, { method, headers, body, keepalive: true })
        .then((answer) => answer.text().then((text) => ({ status: answer.status, text })))
        .catch(() => SILENCE);
    }
    // A beacon has no headers. Engines without `keepalive` still let a closing page wait for a request.
    const xhr = new XMLHttpRequest();
    try {
      prepare(xhr, call, false);
      xhr.send(call.body);
      return Promise.resolve({ status: xhr.status, text: xhr.responseText });
    } catch {
      return Promise.resolve(SILENCE);
    }
  },
};
