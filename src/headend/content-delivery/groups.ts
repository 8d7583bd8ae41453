/** Key/value groups, as `extendedAttributes`. */
import type { KeyValueGroup } from '../../wire/content-delivery';
import { imageUrl } from '../images/urls';
import type { ContentLogo } from './format/fields';
import { named, say, type Rail } from './format/file';
import type { Visit } from './visit';

export const pictureId = ({ site }: Pick<Visit, 'site'>, picture: string): string =>
  named(site.file.pictures, picture) ?? picture;

export function group(type: string, instance: string, keys: Partial<KeyValueGroup> = {}): KeyValueGroup {
  return { type, instance, blueprintId: type, ...keys };
}

/** Every picture goes through the image service, which cuts it to the size that a box asks for. */
export function image(visit: Visit, picture: string | undefined, role: string, words = ''): KeyValueGroup[] {
  if (picture === undefined) return [];
  const reference = pictureId(visit, picture);
  const url = imageUrl(visit.base, reference);
  return [group('internal_image', picture, { reference, url, image_type: role, alt_text: words })];
}

export function contentLogoGroups(visit: Visit, logo: ContentLogo | undefined): KeyValueGroup[] {
  if (!logo) return [];
  const { picture, position = 'top_right', opacity = 100 } = logo;
  return [
    group('logo_configuration_tile', picture, { logo_tile_position: position, logo_tile_opacity: opacity }),
    ...image(visit, picture, 'logo'),
  ];
}

export function railGroups(
  visit: Visit,
  { branding, logo, contentLogo, androidChannels }: Rail,
): KeyValueGroup[] {
  const groups: KeyValueGroup[] = [];
  if (branding) {
    const name = say(branding.name, visit.locale);
    groups.push(
      group('branding', name, { brand_name: name }),
      ...image(visit, branding.picture, 'logo', name),
    );
  }
  if (logo) groups.push(group('logo_configuration_rail', logo), ...image(visit, logo, 'logo'));
  groups.push(...contentLogoGroups(visit, contentLogo));
  if (androidChannels)
    groups.push(group('android_channels', androidChannels, { channel_type: androidChannels }));
  return groups;
}
