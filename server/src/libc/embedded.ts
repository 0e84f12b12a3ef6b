// Libraries for microcontrollers, by avr-libc's manual. Newlib and the Arduino cores have the same names.
import { like } from './c-library.js';
import type { Model } from './model.js';
import { inputBytes, integerText, print, readBytes, tableOf, withList } from './rows.js';

/** Each has a `_P` form, which takes its constant string from program memory. */
const NEAR =
  'memchr memrchr memcmp memccpy memcpy strcat strchr strchrnul strcmp strcpy strcasecmp strcasestr strcspn strlcat ' +
  'strlcpy strlen strnlen strncmp strncasecmp strncat strncpy strpbrk strrchr strsep strspn strstr strtok stpcpy fputs puts';
const FORMATTED = 'printf fprintf sprintf snprintf scanf fscanf sscanf';
/** Each has a `_PF` form, which takes a number for an address, so that nothing is known of the string. */
const FAR = 'memcpy strcpy stpcpy strncpy strcat strncat strlcpy strlcat';

function formatted(name: string): [string, Model][] {
  const model = like(name);
  if (model.kind !== 'print' && model.kind !== 'scan') throw new Error(`'${name}' takes no format`);
  const own = { ...model, library: 'avr-libc' } as const;
  return [
    [`${name}_P`, own],
    [`v${name}_P`, { ...own, firstArgument: undefined }],
  ];
}

export const EMBEDDED = new Map<string, Model>([
  ...NEAR.split(' ').map((name) => [`${name}_P`, like(name)] as const),
  ...FAR.split(' ').map((name) => [`${name}_PF`, like(name)] as const),
  ...FORMATTED.split(' ').flatMap(formatted),
  ...tableOf({
    'itoa ltoa lltoa': integerText(true),
    'utoa ultoa ulltoa': integerText(false),
    // The inline functions of avr-libc's headers call these.
    '__itoa __ltoa __itoa_ncheck __ltoa_ncheck': integerText(true),
    '__utoa __ultoa __utoa_ncheck __ultoa_ncheck': integerText(false),
    __strlen_P: like('strlen'),
    dtostrf: { kind: 'number-text', destination: 3, style: { conversion: 'f', width: 1, precision: 2 } },
    dtostre: { kind: 'number-text', destination: 1, style: { conversion: 'e', precision: 2, sign: 3 } },
    'strlwr strupr strrev': { kind: 'rewrite' },
    strtok_rP: like('strtok_r'),
    ...withList('siprintf', 'vsiprintf', print(1, 'buffer')),
    ...withList('sniprintf', 'vsniprintf', print(2, 'buffer', 1)),
    eeprom_read_block: { ...inputBytes(0, [2], 'nothing'), fills: true, isTame: true },
    'eeprom_write_block eeprom_update_block': readBytes([0], [2]),
    pvPortMalloc: like('malloc'),
  }),
]);
