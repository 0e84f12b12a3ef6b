// The Linux kernel, by its core API documentation. The names that it shares with the C library are there.
import { like } from './c-library.js';
import type { CopyString, Print } from './model.js';
import {
  allocate,
  copyString,
  inputBytes,
  inputText,
  print,
  readBytes,
  readStrings,
  tableOf,
  withList,
} from './rows.js';

const E2BIG = 7n;
const EFAULT = 14n;
const PAGE_SIZE = 4096;

const kernelPrint = (...row: Parameters<typeof print>): Print => ({ ...print(...row), extendsPointers: true });
const STRSCPY: CopyString = { ...copyString(false, 'result', 'length-or-failure'), failure: -E2BIG };

/** Since Linux 6.10 an allocator is a macro for the function of this name. */
const profiled = (names: string): string => `${names} ${names.replaceAll(/\w+/g, '$&_noprof')}`;

export const KERNEL = tableOf({
  ...withList('scnprintf', 'vscnprintf', { ...kernelPrint(2, 'buffer', 1), returns: 'stored' }),
  sysfs_emit: { ...kernelPrint(1, 'buffer'), longest: PAGE_SIZE - 1 },
  // It cuts its output at the end of the page, which no argument gives, so its result is not known.
  sysfs_emit_at: { ...kernelPrint(2, 'stream'), stores: [0], returns: 'length-or-failure' },
  ...withList('kasprintf', 'kvasprintf', kernelPrint(1, 'result')),
  ...withList('devm_kasprintf', 'devm_kvasprintf', kernelPrint(2, 'result')),
  hex_dump_to_buffer: { ...inputText(4, [5], 'unknown'), isTame: true },

  strscpy: STRSCPY,
  sized_strscpy: { ...STRSCPY, namesake: 'same' },
  strscpy_pad: { ...STRSCPY, pads: true },
  memzero_explicit: like('bzero'),
  memcpy_fromio: like('memcpy'),

  'copy_from_user __copy_from_user': { ...inputBytes(0, [2], 'unknown'), fills: true, namesake: 'same' },
  'copy_to_user __copy_to_user': { ...readBytes([1], [2]), namesake: 'same' },
  strncpy_from_user: { ...inputText(0, [2], 'count'), whenFull: 'leaves-open', failure: -EFAULT },
  simple_write_to_buffer: {
    ...inputBytes(0, [1], 'count'),
    stores: [2],
    isTame: true,
    offered: 4,
    failure: 'negative',
  },
  simple_read_from_buffer: { ...readBytes([3], [4]), stores: [2] },
  kernel_read: { ...inputBytes(1, [2], 'count'), stores: [3], failure: 'negative' },

  [profiled('kmalloc kvmalloc vmalloc kmalloc_node')]: allocate([0], 'blank'),
  [profiled('kzalloc kvzalloc vzalloc kzalloc_node')]: allocate([0], 'zero'),
  [profiled('kmalloc_array kvmalloc_array vmalloc_array')]: allocate([0, 1], 'blank'),
  [profiled('kcalloc kvcalloc vcalloc')]: allocate([0, 1], 'zero'),
  [profiled('krealloc')]: allocate([1], 'kept'),
  [profiled('krealloc_array')]: allocate([1, 2], 'kept'),
  [profiled('kmemdup')]: allocate([1], 'unknown'),
  'memdup_user vmemdup_user kvmemdup': allocate([1], 'unknown'),
  'kmemdup_nul memdup_user_nul': { kind: 'duplicate', bound: 1, pads: true },
  devm_kmalloc: allocate([1], 'blank'),
  devm_kzalloc: allocate([1], 'zero'),
  devm_kmalloc_array: allocate([1, 2], 'blank'),
  devm_kmemdup: allocate([2], 'unknown'),
  devm_kcalloc: allocate([1, 2], 'zero'),
  kstrdup: like('strdup'),
  kstrndup: like('strndup'),
  'kfree kvfree vfree': like('free'),

  'kstrtoint kstrtouint kstrtol kstrtoul kstrtoll kstrtoull': { ...readStrings(0), stores: [2] },
  'kstrtou8 kstrtos8 kstrtou16 kstrtos16 kstrtou32 kstrtos32 kstrtou64 kstrtos64': { ...readStrings(0), stores: [2] },
  kstrtobool: { ...readStrings(0), stores: [1] },
  'simple_strtol simple_strtoul simple_strtoll simple_strtoull': like('strtol'),
  sysfs_streq: readStrings(0, 1),
});
