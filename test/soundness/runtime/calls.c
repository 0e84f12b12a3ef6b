/* Each writer works out what the real call would write, records it, and writes only if it fits. */
#define _GNU_SOURCE
#include "probe.h"
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SOURCES = 8, LONGEST_INPUT = 40, WIDEST_FIELD = 2000 };

/* What the arguments of the present call read. */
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

static void record(int line, const char *function, const char *to, size_t length, size_t written, size_t bound) {
  record_write(line, function, to, length, to || bound ? room_of(to) : 0, written, bound);
}

static void add_source(const char *text, int precision) {
  size_t limit = precision < 0 ? UNBOUNDED : (size_t)precision;
  REQUIRE(source_count < MAX_SOURCES);
  sources[source_count].start = text;
  sources[source_count++].size = smaller(checked_length(text, limit) + 1, limit);
}

static void require_apart_from_sources(const char *to, size_t written) {
  for (size_t i = 0; to && i < source_count; i++) require_apart(to, written, sources[i].start, sources[i].size);
}

/* A width or a precision, small enough to print. */
static int take_field(const char **format, va_list *arguments) {
  if (**format != '*') return strtol(*format, (char **)format, 10);
  int value = va_arg(*arguments, int);
  REQUIRE(value > -WIDEST_FIELD && value < WIDEST_FIELD);
  ++*format;
  return value;
}

/* Knows just the directives of generate/formats.js. */
static void gather_sources(const char *format, va_list *arguments) {
  source_count = 0;
  for (; (format = strchr(format, '%')); format++) {
    format += 1 + strspn(format + 1, "+- #0");
    take_field(&format, arguments);
    int precision = *format == '.' ? (format++, take_field(&format, arguments)) : -1;
    int is_long = *format == 'l' || *format == 'z';
    format += strspn(format, "hlz");
    if (*format == 's') add_source(va_arg(*arguments, const char *), precision);
    else if (strchr("fgea", *format)) (void)va_arg(*arguments, double);
    else if (is_long) (void)va_arg(*arguments, long);
    else if (*format != '%') (void)va_arg(*arguments, int);
  }
}

int probe_print_list(int line, const char *function, char *to, size_t bound, const char *format, va_list arguments) {
  REQUIRE(!strstr(function, "snprintf") || bound <= INT_MAX);
  va_list copy;
  va_copy(copy, arguments);
  gather_sources(format, &copy);
  va_end(copy);
  va_copy(copy, arguments);
  size_t length = vsnprintf(NULL, 0, format, copy);
  va_end(copy);
  size_t written = smaller(length + 1, bound);
  require_apart_from_sources(to, written);
  record(line, function, to, length, written, bound);
  if (written) vsnprintf(to, written, format, arguments);
  return length;
}

int probe_print(int line, const char *function, char *to, size_t bound, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int length = probe_print_list(line, function, to, bound, format, arguments);
  va_end(arguments);
  return length;
}

/* snprintf(NULL, 0, "%*s", width, ""), which would take seconds for the largest widths. */
int probe_padding(int line, int width) {
  REQUIRE(width != INT_MIN);
  record(line, "snprintf", NULL, abs(width), 0, 0);
  return abs(width);
}

char *probe_strcpy(int line, const char *function, char *to, const char *from) {
  size_t length = checked_length(from, UNBOUNDED);
  require_apart(to, length + 1, from, length + 1);
  record(line, function, to, length, length + 1, UNBOUNDED);
  char *end = stpcpy(to, from);
  return is(function, "stpcpy") ? end : to;
}

char *probe_strncat(int line, const char *function, char *to, const char *from, size_t bound) {
  size_t length = checked_length(to, UNBOUNDED) + checked_length(from, bound);
  require_apart(to, length + 1, from, smaller(checked_length(from, bound) + 1, bound));
  record(line, function, to, length, length + 1, UNBOUNDED);
  /* ASan takes `strncat` to write one byte more than it does. */
  *(char *)mempcpy(to + strlen(to), from, strnlen(from, bound)) = '\0';
  return to;
}

/* A pointer to the very end of an object cannot be told from one to the object after it. */
static char *end_of_copy(char *to, size_t count) {
  return within(to, to + count);
}

char *probe_strncpy(int line, const char *function, char *to, const char *from, size_t count) {
  size_t length = checked_length(from, count);
  require_apart(to, count, from, smaller(length + 1, count));
  record(line, function, to, count, count, UNBOUNDED);
  strncpy(to, from, count);
  return is(function, "stpncpy") ? end_of_copy(to, length) : to;
}

/* People disagree on whether raw bytes may run on into the next row, so such writes to a row go unrecorded. */
static void record_bytes(int line, const char *function, const char *to, size_t count) {
  if (is_in_row(to)) REQUIRE(count <= room_of(to));
  else record(line, function, to, count, count, UNBOUNDED);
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
  record(line, "fgets", to, length, length + 1, UNBOUNDED);
  write_any_text(to, length);
  if (length && below(2)) to[length - 1] = '\n';
  to[length] = '\0';
  return to;
}

int probe_getchar(void) {
  char byte;
  write_any_text(&byte, 1);
  return below(12) ? (unsigned char)byte : below(2) ? '\n' : EOF;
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
  source_count = 0;
  add_source(input, -1);
  int result = sscanf(input, format, field);
  size_t written = result == 1 ? strlen(field) + (format[2] != 'c') : 0;
  REQUIRE(format[2] != 'c' || result != 1 || written == (size_t)(format[1] - '0'));
  require_apart_from_sources(to, written);
  if (result == 1) record(line, "sscanf", to, strlen(field), written, UNBOUNDED);
  memcpy(to, field, written);
  return result;
}

size_t probe_strftime(int line, char *to, size_t bound, const char *format, const struct tm *time) {
  char text[64];
  size_t length = strftime(text, sizeof text, format, time);
  record(line, "strftime", to, length, smaller(length + 1, bound), bound);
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
  if (!old) return allocate(size);
  size_t kept = smaller(allocated_size(old), size);
  char *moved = memcpy(allocate(size), old, kept);
  release(old);
  return moved;
}

char *probe_strndup(const char *text, size_t limit) {
  size_t length = checked_length(text, limit);
  return memcpy(probe_calloc(length + 1, 1), text, length);
}
