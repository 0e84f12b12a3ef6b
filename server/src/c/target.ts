export type CLibrary = 'glibc' | 'musl' | 'macos' | 'ucrt' | 'newlib' | 'avr-libc' | 'unknown';

export type FloatFormat = 'binary32' | 'binary64' | 'x87' | 'binary128';

/** What differs between the machines that C is compiled for. Sizes are in bytes. */
export interface Target {
  readonly name: string;
  readonly library: CLibrary;
  readonly charIsSigned: boolean;
  readonly intSize: number;
  readonly longSize: number;
  readonly pointerSize: number;
  readonly wcharSize: number;
  readonly wcharIsSigned: boolean;
  readonly doubleFormat: FloatFormat;
  readonly longDoubleFormat: FloatFormat;
  readonly longDoubleSize: number;
}
