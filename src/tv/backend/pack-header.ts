/** The two rails that only a pack collection's header template has. */
import { BUTTONS, linkTo, tileOf, WIDE, type Link, type RailHeading, type Tile } from '../../core/pages';
import type { Blueprint, PackProduct } from '../../wire/content-delivery';
import { isTrue } from './blueprints';
import { Groups } from './groups';
import { readOffer } from './products';
import { record, text } from './read';
import { readArtwork } from './records';
import { detailsOf, readCollection, templateOf, typeOf, type Reading, type Section } from './sections';

export const isPackRail = (rail: unknown): boolean => /^(header|buttonContainer)$/.test(typeOf(rail));

const isButton = (section: Section): boolean => typeOf(section) === 'packCollectionBuyButton';

export class PackHeader {
  /** The collection, as something to buy. */
  readonly link: Link;
  private readonly packs: Tile[] = [];

  /** @param sections those of the header rail, which describe the collection and stand in for its packs */
  constructor(
    private readonly sections: Section[],
    products: unknown[],
    private readonly reading: Reading,
  ) {
    const placeholders = sections.filter((section) => !isButton(section));
    const productIds: string[] = [];
    this.link = readCollection(placeholders[0] ?? sections[0] ?? {}, { to: 'purchase', productIds }, reading);
    products.forEach((product, index) => {
      const offer = readOffer(product);
      if (!offer) return;
      // OpenTV's placeholders do not say which pack they stand for, so they go by their order.
      const own = placeholders.find(({ packId }) => packId === offer.id);
      const placeholder = own ?? (placeholders[index]?.packId ? undefined : placeholders[index]) ?? {};
      const pageId = text(record<PackProduct>(product).template_id, templateOf(placeholder));
      const picture =
        readArtwork(product, 'card').card ||
        new Groups(placeholder.extendedAttributes, reading.backend).picture.address;
      const { id, title, description } = offer;
      const link = linkTo({ to: 'pack', productId: id, pageId }, id, title, picture, description);
      link.artwork = { ...link.artwork, backdrop: this.link.artwork.backdrop || picture };
      productIds.push(id);
      this.packs.push(tileOf(link));
    });
  }

  /** The buy button, unless it has a rail of its own, and then the packs. */
  header(heading: RailHeading, blueprint: unknown, buttonElsewhere: boolean): RailHeading[] {
    const packs = { ...heading, layout: WIDE, tiles: this.packs, moreFrom: undefined };
    const hidden = buttonElsewhere || isTrue(record<Blueprint>(blueprint).hide_buy_button);
    const button = hidden ? undefined : this.sections.find(isButton);
    return button ? [this.button(`${heading.id} buy`, button), packs] : [packs];
  }

  button(id: string, section: Section | undefined): RailHeading {
    const title = text(detailsOf(section ?? this.sections[0] ?? {}, this.reading.locale).purchaseText);
    const tiles = this.packs.length > 0 ? [{ id: 'buy', subject: this.link, teaser: { badge: title } }] : [];
    return { id, title: '', layout: BUTTONS, tiles };
  }
}
