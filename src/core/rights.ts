/**
 * The products of which a viewer needs any one. None means free.
 * A programme's own products replace its channel's; without any, it follows the channel.
 */
export function productsNeeded(
  channelProducts: readonly string[],
  programmeProducts: readonly string[] = [],
): readonly string[] {
  return programmeProducts.length > 0 ? programmeProducts : channelProducts;
}

export function mayWatch(needed: readonly string[], held: readonly string[]): boolean {
  return needed.length === 0 || needed.some((product) => held.includes(product));
}
