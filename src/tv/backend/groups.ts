/** The key/value groups of a rail or a section. */
import { clamp } from '../../core/numbers';
import type { RailHeading, TileLogo } from '../../core/pages';
import type { KeyValueGroup } from '../../wire/content-delivery';
import { list, numeric, record, text, type Loose } from './read';
import { resizable } from './records';

type Group = Loose<KeyValueGroup>;

const WITH_PICTURE = ['branding', 'logo_configuration_rail', 'logo_configuration_tile'];
const LOGO_SIZE = 'width={w}&height={h}&imageFormat=png';

const isImage = (group?: Group): boolean =>
  group?.type === 'internal_image' || group?.type === 'external_image';

export class Groups {
  private readonly all: Group[];

  /** @param backend where the image service is, for a picture that comes with its id alone */
  constructor(
    attributes: unknown,
    private readonly backend: string,
  ) {
    this.all = list(attributes).map((group) => record<KeyValueGroup>(group));
  }

  find(type: string): Group | undefined {
    return this.all.find((group) => group.type === type);
  }

  /** The first that does not belong to the group before it. */
  get picture(): { address: string; description: string } {
    const image = this.all.find(
      (group, index) => isImage(group) && !WITH_PICTURE.includes(text(this.all[index - 1]?.type)),
    );
    return { address: this.addressOf(image, 'width={w}'), description: text(image?.alt_text) };
  }

  get brand(): RailHeading['brand'] {
    const group = this.find('branding');
    return group && { name: text(group.brand_name), picture: this.logoAfter(group) };
  }

  get railLogo(): string {
    return this.logoAfter(this.find('logo_configuration_rail'));
  }

  get tileLogo(): TileLogo | undefined {
    const group = this.find('logo_configuration_tile');
    const picture = this.logoAfter(group);
    if (!group || !picture) return undefined;
    const position = text(group.logo_tile_position, 'top_right');
    return {
      picture,
      x: /left/.test(position) ? 0 : /right/.test(position) ? 1 : 0.5,
      y: /top/.test(position) ? 0 : /bottom/.test(position) ? 1 : 0.5,
      opacity: clamp(numeric(group.logo_tile_opacity) ?? 100, 0, 100) / 100,
    };
  }

  private logoAfter(group: Group | undefined): string {
    const next = group && this.all[this.all.indexOf(group) + 1];
    return isImage(next) ? this.addressOf(next, LOGO_SIZE) : '';
  }

  private addressOf(image: Group | undefined, size: string): string {
    const id = text(image?.reference);
    const byId = id && `${this.backend}/images/v1/image/imageid/${encodeURIComponent(id)}`;
    return resizable(text(image?.url, byId), size);
  }
}
