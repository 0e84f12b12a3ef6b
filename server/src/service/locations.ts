import type { Location } from '../preprocess/token.js';

export function encloses(outer: Location, inner: Location): boolean {
  return outer.path === inner.path && outer.start <= inner.start && inner.end <= outer.end;
}

export function isSameLocation(a: Location, b: Location): boolean {
  return encloses(a, b) && encloses(b, a);
}

/** Whether two stretches share a character or an end. */
export function touches(location: Location, start: number, end: number): boolean {
  return location.start <= end && start <= location.end;
}

/**
 * The narrowest item over the character at the offset, the earliest on a tie. If there is none, the narrowest
 * that ends at the offset, as for a cursor just after a word.
 */
export function narrowestAt<Item extends { readonly location: Location }>(
  items: readonly Item[],
  offset: number,
): Item | undefined {
  const widthOf = ({ location }: Item) => location.end - location.start;
  const touching = items.filter(({ location }) => touches(location, offset, offset));
  const byWidth = touching.toSorted((a, b) => widthOf(a) - widthOf(b));
  return byWidth.find(({ location }) => offset < location.end) ?? byWidth[0];
}
