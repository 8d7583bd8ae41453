import type { HouseholdDevice } from '../../../core/household';
import type { Resource } from '../../stores/resource';
import { dayAndTime } from '../format';
import { loadFailure } from '../messages';
import { t } from '../strings';
import { confirm, type Context, type Page, type Row } from './page';

const LONGEST_NAME = 40;

function listPage<T>(title: string, none: string, list: Resource<T[]>, rowOf: (item: T) => Row): Page {
  return {
    title,
    empty: () => (list.value ? none : t('loading')),
    message: () => loadFailure(list),
    rows() {
      list.want();
      return list.value?.map(rowOf) ?? [];
    },
  };
}

function devicePage(context: Context, device: HouseholdDevice, changed: () => void): Page {
  const { household, management } = context.services;
  const { id, name } = device;
  const rename = (): Page => ({
    title: t('device.rename'),
    entry: {
      text: name,
      capital: true,
      maxLength: LONGEST_NAME,
      about: t('device.rename.about'),
      done: (text) =>
        context.attempt(management.renameDevice(id, text.trim()), () => {
          context.close();
          changed();
        }),
    },
  });
  const remove = (): void =>
    confirm(context, t('remove.title', { name }), t('device.remove.about'), 'button.remove', () =>
      context.attempt(management.removeDevice(id), changed),
    );
  const rows: Row[] = [
    { id: 'rename', text: t('device.rename'), about: t('device.rename.about'), page: rename },
  ];
  // This box leaves by signing out, which also clears it.
  if (household.profile.superUser && device.removable && !device.thisDevice)
    rows.push({ id: 'remove', text: t('button.remove'), about: t('device.remove.about'), run: remove });
  return { title: name, rows: () => rows };
}

/** A super-user looks after every device, and a normal user this one. */
function mayChange({ services: { household } }: Context, thisDevice: boolean): boolean {
  return household.profile.superUser || (thisDevice && !household.profile.child);
}

export function devicesPage(context: Context): Page {
  const { management, clock } = context.services;
  const devices = management.devices();
  const changed = (): void => {
    devices.expire();
    context.close();
  };
  return listPage(t('devices'), '', devices, (device) => ({
    id: device.id,
    text: device.name,
    value: device.thisDevice ? t('this-box') : '',
    about: device.lastSignOn ? t('device.seen', { when: dayAndTime(device.lastSignOn, clock.now()) }) : '',
    page: mayChange(context, device.thisDevice) ? () => devicePage(context, device, changed) : undefined,
  }));
}

export function streamsPage(context: Context): Page {
  const { management, clock } = context.services;
  const streams = management.streams();
  return listPage(
    t('streams'),
    t('streams.none'),
    streams,
    ({ id, title, deviceName, thisDevice, startedAt }) => {
      const name = thisDevice ? t('this-box') : deviceName;
      const stop = (): void =>
        confirm(context, t('stream.stop.title', { name }), t('stream.stop.body'), 'button.stop', () =>
          context.attempt(management.stopStream(id), () => streams.expire()),
        );
      return {
        id,
        text: name,
        value: title,
        about: startedAt ? t('stream.since', { when: dayAndTime(startedAt, clock.now()) }) : '',
        run: mayChange(context, thisDevice) ? stop : undefined,
      };
    },
  );
}
