// What generated files start with. runtime/world.c defines the variables and functions that no file here defines;
// the `static` ones it changes through their setters, as another file could.

export const HEADERS = ['ctype.h', 'math.h', 'stdarg.h', 'stdio.h', 'stdlib.h', 'string.h', 'time.h', 'unistd.h'];

const named = (texts) => Object.entries(texts).map(([name, text]) => ({ name, text }));

const SHARED = named({
  record:
    'struct record { char name[12]; int count; char tag[6]; unsigned bits : 5; signed int delta : 4; short small; const char *label; char *cursor; };',
  overlay: 'union overlay { char text[8]; unsigned word; unsigned short half; signed char first; };',
  codes: 'static const char codes[4][6] = { "ok", "retry", "x" };',
  limits: 'static const int limits[4] = { 3, -20, 1000 };',
  units:
    'static const struct { const char *name; short scale; } units[4] = { { "B", 1 }, { "KiB", 10 }, [3] = { "mebibyte", 200 }, [2] = { "", -4 } };',
  shared_count: 'extern int shared_count;',
  shared_text: 'extern char shared_text[20];',
  shared_cursor: 'extern char *shared_cursor;',
  shared_record: 'extern struct record shared_record;',
  scratch: 'extern char scratch[];',
  labels: 'extern const char *const labels[];',
  words: 'extern const char words[4][8];',
  widths: 'extern const short widths[];',
  ceiling: 'extern const int ceiling;',
  banner: 'extern const char banner[];',
  titles: 'extern const char *titles[2];',
  sink: 'extern char sink[4096];',
  opaque: 'int opaque(void);',
  opaque_text: 'const char *opaque_text(void);',
  keep_text: 'void keep_text(char *text);',
  keep_int: 'void keep_int(int *number);',
  keep_record: 'void keep_record(struct record *kept);',
});

/** The files that hold functions. Their `static` variables have the same names, and different values. */
export const CODE_FILES = [
  {
    name: 'one.c',
    world: [
      ...SHARED,
      ...named({
        names: 'static const char *const names[4] = { "a", "three", "", "seventeen" };',
        modes: 'static const char *modes[2] = { "r", "rw" }; void set_mode(const char *mode) { modes[1] = mode; }',
        counter: 'static int counter = 1; void set_counter(int value) { counter = value; }',
      }),
    ],
  },
  {
    name: 'two.c',
    world: [
      ...SHARED,
      ...named({
        names: 'static const char *const names[4] = { "twenty-three", "", "two", "b" };',
        modes:
          'static const char *modes[2] = { "w+b", "" }; void set_other_mode(const char *mode) { modes[1] = mode; }',
        counter: 'static int counter = 40; void set_other_counter(int value) { counter = value; }',
      }),
    ],
  },
];

export const DATA_FILE = {
  name: 'data.c',
  world: named({
    shared_count: 'int shared_count = 3;',
    shared_text: 'char shared_text[20] = "start";',
    scratch: 'char scratch[24];',
    labels: 'const char *const labels[] = { "on", "off", "standby", "" };',
    words: 'const char words[4][8] = { "yes", "no", "perhaps" };',
    widths: 'const short widths[] = { 2, 17, -3, 400 };',
    ceiling: 'const int ceiling = 11;',
    banner: 'const char banner[] = "version 2";',
    titles: 'const char *titles[2] = { "Dr", "Mx" };',
  }),
};
