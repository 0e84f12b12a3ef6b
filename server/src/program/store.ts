/** Plain data that outlasts the process. Whatever is missing from it is worked out again. */
export interface Store {
  /** What this version of strfit last wrote under the key, if it is still whole. */
  read(key: string): unknown;
  write(key: string, value: unknown): void;
}
