export type CLibrary = 'glibc' | 'musl' | 'macos' | 'ucrt' | 'newlib' | 'avr-libc' | 'unknown';

export type FloatFormat = 'binary32' | 'binary64' | 'x87' | 'binary128';

/**
 * `system-v`: a bit-field does not straddle a unit of its type. `arm`: likewise, and unnamed ones align the
 * record too. `microsoft`: only fields whose types have one size share a unit. `packed`: bit after bit.
 */
export type BitFieldLayout = 'system-v' | 'arm' | 'microsoft' | 'packed';

/** What a build's flags change on any machine. */
export interface TargetOptions {
  /** `-fpack-struct=N` or `/ZpN`: the packing wherever no `#pragma pack` is in force. */
  readonly memberAlignment?: number | undefined;
  /** GCC's plain `-fpack-struct`: every record has the attribute `packed`, and the pragma does nothing. */
  readonly packsRecords?: boolean;
  /** `-fms-extensions`: `struct tag;` in a record is an anonymous member. */
  readonly embedsTaggedRecords?: boolean;
  /** `-fexec-charset`, as `charsetNamed` gives it, where it is not UTF-8. */
  readonly charset?: string | undefined;
}

/** What differs between the machines that C is compiled for. Sizes are in bytes. */
export interface Target extends TargetOptions {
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
  /** No standard scalar is aligned more strictly than this inside a record. */
  readonly scalarAlignment: number;
  /** What the attribute `aligned` means with no argument. */
  readonly biggestAlignment: number;
  /** Whether an enum takes the smallest type that holds its values. */
  readonly shortEnums: boolean;
  readonly bitFields: BitFieldLayout;
}
