export const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const magnitude = (a: bigint): bigint => (a < 0n ? -a : a);
export const clamp = (value: bigint, min: bigint, max: bigint): bigint => greatest(min, least(value, max));

/** The divisor must be positive. */
export function floorDivide(a: bigint, divisor: bigint): bigint {
  if (divisor === 1n) return a;
  return a >= 0n ? a / divisor : -((-a + divisor - 1n) / divisor);
}

export const ceilDivide = (a: bigint, divisor: bigint): bigint => -floorDivide(-a, divisor);

export function gcd(a: bigint, b: bigint): bigint {
  let x = magnitude(a);
  for (let y = magnitude(b); y !== 0n; ) {
    const remainder = x % y;
    x = y;
    y = remainder;
  }
  return x;
}

export const bitLength = (a: bigint): number => (a === 0n ? 0 : magnitude(a).toString(2).length);
