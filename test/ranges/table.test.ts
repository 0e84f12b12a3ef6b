import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Table } from '../../server/src/ranges/table.js';

const small = fc.nat(5);
const operations = fc.array(
  fc.record({ kind: fc.constantFrom('set', 'delete', 'copy', 'keepOnly'), which: small, key: small, value: small }),
  { maxLength: 60, size: 'max' },
);

test('tables act as maps do, whatever their copies go on to do', () => {
  fc.assert(
    fc.property(operations, (steps) => {
      const pairs = [{ table: new Table<number, number>(), map: new Map<number, number>() }];
      for (const { kind, which, key, value } of steps) {
        const { table, map } = pairs[which % pairs.length];
        if (kind === 'copy') pairs.push({ table: table.copy(), map: new Map(map) });
        else if (kind === 'keepOnly') {
          table.keepOnly((other) => other <= key);
          for (const other of map.keys()) if (other > key) map.delete(other);
        } else for (const each of [table, map]) each[kind](key, value);
      }
      for (const { table, map } of pairs) {
        expect([table.keys, table.values]).toEqual([[...map.keys()], [...map.values()]]);
        for (let key = 0; key <= 5; key++)
          expect([table.has(key), table.get(key)]).toEqual([map.has(key), map.get(key)]);
        for (const other of pairs) {
          expect(table.keysWith(other.table)).toEqual([...new Set([...map.keys(), ...other.map.keys()])]);
          if (table.isCopyOf(other.table)) expect(map).toEqual(other.map);
        }
      }
    }),
  );
});

test('a copy is known for one until either side changes', () => {
  const table = new Table([1], ['a']);
  const copy = table.copy();
  copy.set(1, 'a');
  expect(copy.isCopyOf(table)).toBe(true);
  table.set(1, 'b');
  expect(copy.isCopyOf(table)).toBe(false);
});
