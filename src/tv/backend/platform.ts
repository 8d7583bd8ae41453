import { Fault } from '../../core/faults';
import { languageOf, localeOf } from '../../core/languages';
import type { Http, JsonAnswer, Method } from '../runtime/http';
import type { Settings } from '../runtime/settings';
import { record } from './read';

export type PlatformSettings = Pick<
  Settings,
  'backend' | 'provider' | 'tenant' | 'deviceType' | 'locale' | 'menuRoot'
>;

export type HeaderMap = Record<string, string>;

/** Calls to an OpenTV platform, with the headers that all of its services want. */
export class Platform {
  /** Its `locale` is the viewer's. */
  settings: PlatformSettings;

  constructor(
    private readonly http: Http,
    private readonly given: PlatformSettings,
  ) {
    this.settings = given;
  }

  /** Asks for texts in this language from now on; '' for the box's own. Returns whether that is a change. */
  speak(language: string): boolean {
    const { given } = this;
    const locale = !language || language === languageOf(given.locale) ? given.locale : localeOf(language);
    if (locale === this.settings.locale) return false;
    this.settings = { ...given, locale };
    return true;
  }

  /** A POST where there is a body, else a GET. */
  call(path: string, token: string, body?: object): Promise<JsonAnswer> {
    return this.send(body ? 'POST' : 'GET', path, token, body);
  }

  send(method: Method, path: string, token: string, body?: object, more?: HeaderMap): Promise<JsonAnswer> {
    const { backend, tenant, deviceType, locale } = this.settings;
    const headers: HeaderMap = {
      'nv-tenant-id': tenant,
      'Nagra-Target': 'tv',
      'Nagra-Device-Type': deviceType,
      'Accept-Language': locale,
      ...more,
    };
    if (token) headers.Authorization = `Bearer ${token}`;
    else headers.tenantId = tenant;
    if (body) headers['Content-Type'] = 'application/json';
    const url = backend.replace(/\/+$/, '') + path;
    return this.http.send({ method, url, headers, body: body && JSON.stringify(body) });
  }
}

/** Platforms say so with 401, or with a result code under 403 or even 200. */
export function isBadToken({ status, body }: JsonAnswer): boolean {
  return status === 401 || record<{ resultCode: string }>(body).resultCode === '99999:403';
}

export function succeeded({ status }: JsonAnswer): boolean {
  return status >= 200 && status < 300;
}

export function badAnswer(answer: JsonAnswer): Fault {
  return new Fault('bad-answer', '', answer.status);
}
