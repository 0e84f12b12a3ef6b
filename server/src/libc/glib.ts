// GLib, by its reference manual.
import { like } from './c-library.js';
import type { Print } from './model.js';
import { allocate, inputText, print, readStrings, tableOf, withList } from './rows.js';

/** GLib brings its own `printf` where the system's falls short, so it takes any library's directives. */
const glibPrint = (...row: Parameters<typeof print>): Print => ({ ...print(...row), library: 'unknown' });

export const GLIB = tableOf({
  ...withList('g_sprintf', 'g_vsprintf', glibPrint(1, 'buffer')),
  ...withList('g_snprintf', 'g_vsnprintf', glibPrint(2, 'buffer', 1)),
  ...withList('g_printf', 'g_vprintf', glibPrint(0, 'stream')),
  ...withList('g_fprintf', 'g_vfprintf', glibPrint(1, 'stream')),
  ...withList('g_strdup_printf', 'g_strdup_vprintf', glibPrint(0, 'result')),
  g_vasprintf: { ...glibPrint(1, 'allocation'), firstArgument: undefined },
  g_date_strftime: like('strftime'),
  'g_ascii_dtostr g_ascii_formatd': { ...inputText(0, [1], 'buffer'), isTame: true },

  g_strlcpy: like('strlcpy'),
  g_strlcat: like('strlcat'),
  g_stpcpy: like('stpcpy'),
  'g_strdup g_strdup_inline': like('strdup'),
  g_strndup: { kind: 'duplicate', bound: 1, pads: true },
  g_strreverse: { kind: 'rewrite' },
  'g_ascii_strcasecmp g_strcmp0': like('strcmp'),
  g_ascii_strncasecmp: like('strncmp'),
  'g_str_has_prefix g_str_has_suffix': readStrings(0, 1),
  g_getenv: like('getenv'),

  'g_malloc g_try_malloc g_slice_alloc': allocate([0], 'blank'),
  'g_malloc0 g_try_malloc0 g_slice_alloc0': allocate([0], 'zero'),
  'g_malloc_n g_try_malloc_n': allocate([0, 1], 'blank'),
  'g_malloc0_n g_try_malloc0_n': allocate([0, 1], 'zero'),
  'g_realloc g_try_realloc': allocate([1], 'kept'),
  'g_realloc_n g_try_realloc_n': allocate([1, 2], 'kept'),
  'g_memdup g_memdup2': allocate([1], 'unknown'),
  g_free: like('free'),
});
