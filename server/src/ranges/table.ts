/**
 * A map for the few things that one path knows, in the order of their first `set`. Every branch copies a state, so
 * copies share their arrays until one of them writes, and two that still share them are seen at once to be equal.
 */
export class Table<Key, Value> {
  private ownsKeys = false;
  private ownsValues = false;

  /** The arrays are of one length. To go through a table while changing it, use `forEach`. */
  constructor(
    public keys: readonly Key[] = [],
    public values: readonly Value[] = [],
  ) {}

  get size(): number {
    return this.keys.length;
  }

  copy(): Table<Key, Value> {
    this.ownsKeys = this.ownsValues = false;
    return new Table(this.keys, this.values);
  }

  has(key: Key): boolean {
    return this.keys.includes(key);
  }

  /** `likelyIndex` saves the search where the key is there, as it mostly is in a table from the same original. */
  get(key: Key, likelyIndex = 0): Value | undefined {
    const { keys } = this;
    const index = likelyIndex < keys.length && keys[likelyIndex] === key ? likelyIndex : keys.indexOf(key);
    return index < 0 ? undefined : this.values[index];
  }

  set(key: Key, value: Value): void {
    const index = this.keys.indexOf(key);
    if (index >= 0 && this.values[index] === value) return;
    const values = this.ownsValues ? (this.values as Value[]) : this.values.slice();
    this.values = values;
    this.ownsValues = true;
    if (index >= 0) values[index] = value;
    else {
      const keys = this.ownsKeys ? (this.keys as Key[]) : this.keys.slice();
      this.keys = keys;
      this.ownsKeys = true;
      keys.push(key);
      values.push(value);
    }
  }

  delete(key: Key): void {
    if (this.has(key)) this.keepOnly((other) => other !== key);
  }

  /** `isKept` may be asked twice about one key. */
  keepOnly(isKept: (key: Key) => boolean): void {
    if (this.keys.every(isKept)) return;
    const keys: Key[] = [];
    const values: Value[] = [];
    this.forEach((value, key) => {
      if (!isKept(key)) return;
      keys.push(key);
      values.push(value);
    });
    this.keys = keys;
    this.values = values;
    this.ownsKeys = this.ownsValues = true;
  }

  /** Sees what `visit` sets. */
  forEach(visit: (value: Value, key: Key, index: number) => void): void {
    for (let index = 0; index < this.keys.length; index++)
      visit(this.values[index] as Value, this.keys[index] as Key, index);
  }

  /** Its own keys, then those that only the other has. */
  keysWith(other: Table<Key, unknown>): readonly Key[] {
    const { keys } = this;
    const added = keys === other.keys ? [] : other.keys.filter((key, index) => keys[index] !== key && !this.has(key));
    return added.length === 0 ? keys : keys.concat(added);
  }

  /** True only if nothing differs, but it may be false even then. */
  isCopyOf(other: Table<Key, Value>): boolean {
    return this.keys === other.keys && this.values === other.values;
  }
}
