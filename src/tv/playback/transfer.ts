import type { DownloadType, Timeline } from './timeline';

/** What a `DRM_DL` is for. */
export type DrmRequest = 'key_request' | 'provision_request';

/** One request's events on the timeline: its start, and then one end. Make it only while the timeline is on. */
export class Transfer {
  over = false;

  constructor(
    private readonly timeline: Timeline,
    private readonly type: DownloadType,
    private readonly url: string,
    private readonly about: { stream?: string; drm?: DrmRequest } = {},
  ) {
    if (about.drm) timeline.add('LICENCE_REQUEST', `${about.drm}_start`, url);
    timeline.add(type, 'network_start', url, undefined, about.stream);
  }

  /** @param status 0 where no answer came */
  end(status: number): void {
    if (status >= 200 && status < 300) this.close('network_complete');
    else this.fail(status ? `HTTP ${status}` : 'no answer');
  }

  fail(error: string): void {
    this.close('network_error', error);
  }

  cancel(): void {
    this.close('network_cancel');
  }

  private close(command: 'network_complete' | 'network_cancel' | 'network_error', error?: string): void {
    if (this.over) return;
    this.over = true;
    const { timeline, url } = this;
    const { stream, drm } = this.about;
    timeline.add(this.type, command, url, error, stream);
    if (!drm) return;
    if (command === 'network_complete') timeline.add('LICENCE_REQUEST', `${drm}_success`, url);
    else timeline.add('LICENCE_REQUEST', `${drm}_failure`, url, error ?? 'cancelled');
  }
}
