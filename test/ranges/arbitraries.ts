import fc from 'fast-check';
import { stated, unstated } from '../../server/src/ranges/range.js';

export const boundsWithin = (limit) =>
  fc
    .tuple(fc.integer({ min: -limit, max: limit }), fc.integer({ min: -limit, max: limit }))
    .map((ends) => ends.sort((a, b) => a - b).map(BigInt));

export const rangesWithin = (limit) =>
  fc
    .tuple(boundsWithin(limit), fc.boolean())
    .map(([[min, max], isStated]) => (isStated ? stated(min, max, undefined) : unstated(min, max)));

export const valuesOf = ({ min, max }) =>
  Array.from({ length: Number(max - min) + 1 }, (_, index) => min + BigInt(index));
