/* Each writer works out what the real call would write, records it, and writes only if it fits. */
#define _GNU_SOURCE
#include "probe.h"
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SOURCES = 8, LONGEST_INPUT = 40 };

/* What the format arguments of the coming call will read. */
static struct {
  const char *start;
  size_t size;
} sources[MAX_SOURCES];
static size_t source_count;

static size_t smaller(size_t a, size_t b) {
  return a < b ? a : b;
}

static int is(const char *function, const char *name) {
  return strcmp(function, name) == 0;
}

static void require_apart(const char *to, size_t written, const char *from, size_t read) {
  written = smaller(written, room_of(to));
  REQUIRE(to != from && (to + written <= from || from + read <= to));
}

void forget_sources(void) {
  source_count = 0;
}

const char *source(const char *text, int precision) {
  size_t limit = precision < 0 ? UNBOUNDED : (size_t)precision;
  size_t size = smaller(checked_length(text, limit) + 1, limit);
  sources[source_count].start = text;
  sources[source_count++].size = size;
  return text;
}

static void require_apart_from_sources(const char *to, size_t written) {
  for (size_t i = 0; to && i < source_count; i++) require_apart(to, written, sources[i].start, sources[i].size);
  forget_sources();
}

int probe_print(int line, const char *function, char *to, size_t bound, const char *format, ...) {
  REQUIRE(is(function, "sprintf") || bound <= INT_MAX);
  va_list arguments;
  va_start(arguments, format);
  size_t length = vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  size_t written = smaller(length + 1, bound);
  require_apart_from_sources(to, written);
  record(line, function, length, to || bound ? room_of(to) : 0, written, bound);
  va_start(arguments, format);
  vsnprintf(to, written, format, arguments);
  va_end(arguments);
  return length;
}

/* snprintf(NULL, 0, "%*s", width, ""), which would take seconds for the largest widths. */
int probe_padding(int line, int width) {
  REQUIRE(width != INT_MIN);
  record(line, "snprintf", abs(width), 0, 0, 0);
  return abs(width);
}

char *probe_strcpy(int line, const char *function, char *to, const char *from) {
  size_t length = checked_length(from, UNBOUNDED);
  require_apart(to, length + 1, from, length + 1);
  record(line, function, length, room_of(to), length + 1, UNBOUNDED);
  char *end = stpcpy(to, from);
  return is(function, "stpcpy") ? end : to;
}

char *probe_strncat(int line, const char *function, char *to, const char *from, size_t bound) {
  size_t length = checked_length(to, UNBOUNDED) + checked_length(from, bound);
  require_apart(to, length + 1, from, smaller(checked_length(from, bound) + 1, bound));
  record(line, function, length, room_of(to), length + 1, UNBOUNDED);
  return strncat(to, from, bound);
}

/* A pointer to the very end of an object cannot be told from one to the object after it. */
static char *end_of_copy(char *to, size_t count) {
  return within(to, to + count);
}

char *probe_strncpy(int line, const char *function, char *to, const char *from, size_t count) {
  size_t length = checked_length(from, count);
  require_apart(to, count, from, smaller(length + 1, count));
  record(line, function, count, room_of(to), count, UNBOUNDED);
  strncpy(to, from, count);
  return is(function, "stpncpy") ? end_of_copy(to, length) : to;
}

/* People disagree on whether raw bytes may run on into the next row, so such writes to a row go unrecorded. */
static void record_bytes(int line, const char *function, const char *to, size_t count) {
  if (is_in_row(to)) REQUIRE(count <= room_of(to));
  else record(line, function, count, room_of(to), count, UNBOUNDED);
}

char *probe_memcpy(int line, const char *function, char *to, const char *from, size_t count) {
  REQUIRE(count <= room_of(from));
  if (!is(function, "memmove")) require_apart(to, count, from, count);
  record_bytes(line, function, to, count);
  memmove(to, from, count);
  return is(function, "mempcpy") ? end_of_copy(to, count) : to;
}

char *probe_memset(int line, char *to, int byte, size_t count) {
  record_bytes(line, "memset", to, count);
  return memset(to, byte, count);
}

/* Plays a stream with a line of any length, or at its end. */
char *probe_fgets(int line, char *to, int bound) {
  REQUIRE(bound > 0 && room_of(to) > 0);
  if (below(5) == 0) return NULL;
  size_t length = smaller(1 + below(LONGEST_INPUT), bound - 1);
  record(line, "fgets", length, room_of(to), length + 1, UNBOUNDED);
  write_any_text(to, length);
  if (length && below(2)) to[length - 1] = '\n';
  to[length] = '\0';
  return to;
}

/* Plays a descriptor that fails, or gives any number of bytes up to the bound. */
ssize_t probe_read(int line, char *to, size_t bound) {
  REQUIRE(bound <= SSIZE_MAX);
  if (below(5) == 0) return -1;
  size_t count = smaller(below(LONGEST_INPUT), bound);
  record_bytes(line, "read", to, count);
  write_any_text(to, count);
  if (count && below(4) == 0) to[below(count)] = '\0';
  return count;
}

/* The format is one %s, %[ or %c with a width under 10. */
int probe_sscanf(int line, const char *input, const char *format, char *to) {
  char field[16] = "";
  int result = sscanf(input, format, field);
  size_t written = result == 1 ? strlen(field) + (format[2] != 'c') : 0;
  REQUIRE(format[2] != 'c' || result != 1 || written == (size_t)(format[1] - '0'));
  require_apart_from_sources(to, written);
  if (result == 1) record(line, "sscanf", strlen(field), room_of(to), written, UNBOUNDED);
  memcpy(to, field, written);
  return result;
}

size_t probe_strftime(int line, char *to, size_t bound, const char *format, const struct tm *time) {
  char text[64];
  size_t length = strftime(text, sizeof text, format, time);
  record(line, "strftime", length, room_of(to), smaller(length + 1, bound), bound);
  if (length < bound) return strftime(to, length + 1, format, time);
  memset(to, POISON_BYTE, bound); /* C leaves the contents indeterminate */
  return 0;
}

char *probe_calloc(size_t count, size_t size) {
  REQUIRE(count <= INT_MAX);
  return memset(allocate(count * size), 0, count * size);
}

char *probe_realloc(char *old, size_t size) {
  REQUIRE(size > 0);
  size_t kept = smaller(release(old), size);
  return memcpy(allocate(size), old, kept);
}

char *probe_strndup(const char *text, size_t limit) {
  size_t length = checked_length(text, limit);
  return memcpy(probe_calloc(length + 1, 1), text, length);
}
