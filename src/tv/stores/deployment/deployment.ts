import type { LiveSource } from '../../backend/live-source';
import type { Device } from '../../device/device';
import type { Http } from '../../runtime/http';
import type { Runtime } from '../../runtime/runtime';
import type { Settings } from '../../runtime/settings';

export interface DeploymentParts {
  runtime: Runtime;
  settings: Settings;
  metadata: LiveSource;
  device: Device;
  http: Http;
}

/** The source that the `deployment` setting names. */
export function liveSource({ metadata }: DeploymentParts): LiveSource {
  return metadata;
}
