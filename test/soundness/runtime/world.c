/* The rest of the program, as far as C allows it to surprise a function: arguments alias each other
   and the globals, and every opaque call may change whatever it can reach. */
#include "probe.h"
#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* As in generate/world.js. */
struct record {
  char name[12];
  int count;
  char tag[6];
  unsigned bits : 5;
  signed int delta : 4;
  short small;
  const char *label;
  char *cursor;
};
void set_mode(const char *mode);
void set_counter(int value);
void set_other_mode(const char *mode);
void set_other_counter(int value);
extern int shared_count;
extern char shared_text[20], scratch[24];
extern const char *titles[2];

char *shared_cursor;
struct record shared_record;
char sink[4096];

enum kind { TEXT, INT, RECORD };
static struct {
  enum kind kind;
  void *pointer;
} kept[32];
static size_t kept_count;

static struct record spare_record;
static int spare_int;

long long any_integer(void) {
  static const long long edges[] = { 0, 10, 100, 128, 256, 1000, 32768, 65536, INT_MAX, 1LL << 32, LLONG_MAX - 1 };
  switch (below(8)) {
  case 0: return (below(2) ? 1 : -1) * edges[below(COUNT(edges))] + (long long)below(3) - 1;
  case 1: return (long long)(below(UNBOUNDED) >> below(64));
  case 2: return below(2) ? -near_landmark() : -(long long)below(12);
  case 3: case 4: return below(8);
  default: return near_landmark();
  }
}

double any_real(void) {
  static const double edges[] = { 0, 0.5, 0.05, 9.5, 9.95, 9.996, 99.5, 99.99, 1e-5, 1e15, DBL_MAX, DBL_MIN, INFINITY, NAN };
  double value = below(2) ? edges[below(COUNT(edges))] : near_landmark() + below(8) / 8.0;
  if (below(4) == 0) value = nextafter(value, below(2) ? 0 : INFINITY);
  return below(3) ? value : -value;
}

void write_any_text(char *buffer, size_t length) {
  static const char alphabet[] = "aaxxbz/ 77\303";
  for (size_t i = 0; i < length; i++) buffer[i] = alphabet[below(sizeof alphabet - 1)];
}

static void write_any_string(char *buffer) {
  size_t room = buffer ? room_of(buffer) : 0;
  if (!room) return;
  size_t length = below(4) ? below(below(2) ? room : (room + 3) / 4) : room - 1;
  write_any_text(buffer, length);
  buffer[length] = '\0';
}

char *new_string(void) {
  size_t length = below(2) ? below(5) : (size_t)near_landmark() % 70;
  char *text = probe_calloc(length + 1, 1);
  write_any_text(text, length);
  return text;
}

char *any_buffer(void) {
  if (below(6) == 0) return shared_text;
  char *buffer = allocate(1 + below(48));
  write_any_string(buffer);
  return buffer;
}

const char *any_string(void) {
  return below(4) ? new_string() : any_object();
}

int *any_int_pointer(void) {
  int *const choices[] = { &spare_int, &spare_record.count, &shared_count, &shared_record.count };
  return choices[below(COUNT(choices))];
}

struct record *any_record(void) {
  return below(3) ? &spare_record : &shared_record;
}

static void change_record(struct record *record) {
  write_any_string(record->name);
  write_any_string(record->tag);
  write_any_string(record->cursor);
  record->count = any_integer();
  record->bits = any_integer();
  record->delta = any_integer();
  record->small = any_integer();
  record->label = below(2) ? "label" : "a much longer label";
}

static void change_globals(void) {
  shared_count = any_integer();
  set_counter(any_integer());
  set_mode(below(2) ? "" : "read and write");
  set_other_counter(any_integer());
  set_other_mode(below(2) ? "" : "append");
  titles[1] = below(2) ? "" : "Her Excellency";
  write_any_string(shared_text);
  write_any_string(scratch);
  write_any_string(shared_cursor);
  change_record(&shared_record);
}

void reset_world(void) {
  kept_count = 0;
  TRACK(shared_text);
  TRACK(scratch);
  TRACK(shared_record.name);
  TRACK(spare_record.name);
  TRACK(shared_record.tag);
  TRACK(spare_record.tag);
  memset(shared_text, 0, sizeof shared_text);
  memset(scratch, 0, sizeof scratch);
  shared_record = (struct record){ .cursor = any_buffer() };
  spare_record = (struct record){ .cursor = any_buffer() };
  shared_cursor = any_buffer();
  spare_int = any_integer();
  change_record(&spare_record);
  change_globals();
  TRACK(sink);
  sink[0] = '\0';
}

int is_global(const char *pointer) {
  const char *const globals[] = { shared_text, scratch, sink, shared_record.name, shared_record.tag };
  for (size_t i = 0; i < COUNT(globals); i++)
    if (is_same_object(globals[i], pointer)) return 1;
  return 0;
}

int opaque(void) {
  if (below(4)) change_globals();
  for (size_t i = 0; i < kept_count; i++) {
    if (below(3) == 0) continue;
    if (kept[i].kind == TEXT) write_any_string(kept[i].pointer);
    if (kept[i].kind == INT) *(int *)kept[i].pointer = any_integer();
    if (kept[i].kind == RECORD) change_record(kept[i].pointer);
  }
  return any_integer();
}

/* May give back a buffer that was handed over earlier. */
const char *opaque_text(void) {
  opaque();
  return kept_count && kept[0].kind == TEXT && below(2) ? kept[0].pointer : new_string();
}

static void keep(enum kind kind, void *pointer) {
  REQUIRE(kept_count < COUNT(kept));
  kept[kept_count].kind = kind;
  kept[kept_count++].pointer = pointer;
  opaque();
}

void keep_text(char *text) {
  keep(TEXT, text);
}

void keep_int(int *number) {
  keep(INT, number);
}

void keep_record(struct record *record) {
  keep(RECORD, record);
}
