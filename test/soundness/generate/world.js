// What every generated file starts with. runtime/world.c defines the variables and functions that are
// only declared here; the `static` ones it changes through their setters, as another file could.

export const HEADERS = ['ctype.h', 'math.h', 'stdio.h', 'stdlib.h', 'string.h', 'time.h', 'unistd.h'];

export const WORLD = Object.entries({
  record:
    'struct record { char name[12]; int count; char tag[6]; unsigned bits : 5; signed int delta : 4; short small; const char *label; char *cursor; };',
  overlay: 'union overlay { char text[8]; unsigned word; unsigned short half; signed char first; };',
  names: 'static const char *const names[4] = { "a", "three", "", "seventeen" };',
  codes: 'static const char codes[4][6] = { "ok", "retry", "x" };',
  limits: 'static const int limits[4] = { 3, -20, 1000 };',
  units:
    'static const struct { const char *name; short scale; } units[4] = { { "B", 1 }, { "KiB", 10 }, [3] = { "mebibyte", 200 }, [2] = { "", -4 } };',
  modes: 'static const char *modes[2] = { "r", "rw" }; void set_mode(const char *mode) { modes[1] = mode; }',
  counter: 'static int counter = 1; void set_counter(int value) { counter = value; }',
  shared_count: 'extern int shared_count;',
  shared_text: 'extern char shared_text[20];',
  shared_cursor: 'extern char *shared_cursor;',
  shared_record: 'extern struct record shared_record;',
  sink: 'extern char sink[4096];',
  opaque: 'int opaque(void);',
  opaque_text: 'const char *opaque_text(void);',
  keep_text: 'void keep_text(char *text);',
  keep_int: 'void keep_int(int *number);',
  keep_record: 'void keep_record(struct record *kept);',
}).map(([name, text]) => ({ name, text }));
