/* The character arrays of one run. A member array or a row is an object of its own. A pointer into
   none of them points into a string constant. */
#include "probe.h"
#include <string.h>

struct object {
  char *start;
  size_t size;
  int is_row, is_freed;
};

enum { MAX_OBJECTS = 256, MAX_ALLOCATION = 1024, MAX_STEADY = 8, GAP = 16 };

static struct object objects[MAX_OBJECTS];
static size_t object_count;
static char heap[MAX_OBJECTS * (MAX_ALLOCATION + GAP)];
static size_t heap_used;

static struct {
  const char *text;
  size_t size;
  char copy[MAX_ALLOCATION];
} steady[MAX_STEADY];
static size_t steady_count;

void forget_objects(void) {
  object_count = 0;
  heap_used = 0;
  steady_count = 0;
}

void track(char *start, size_t size) {
  REQUIRE(object_count < MAX_OBJECTS);
  objects[object_count++] = (struct object){ start, size, 0, 0 };
}

void track_rows(char *start, size_t row_size, size_t size) {
  for (size_t offset = 0; offset < size; offset += row_size) {
    track(start + offset, row_size);
    objects[object_count - 1].is_row = 1;
  }
}

char *allocate(size_t size) {
  REQUIRE(size <= MAX_ALLOCATION);
  char *start = heap + heap_used;
  track(start, size);
  heap_used += size + GAP;
  return memset(start, POISON_BYTE, size);
}

/* A pointer to the end of one object and the start of another belongs to the second. */
static struct object *find(const char *pointer) {
  struct object *ending_here = NULL;
  for (struct object *object = objects; object < objects + object_count; object++) {
    size_t offset = (size_t)pointer - (size_t)object->start;
    if (offset < object->size) return object;
    if (offset == object->size) ending_here = object;
  }
  return ending_here;
}

int is_in_row(const char *pointer) {
  const struct object *object = find(pointer);
  return object && object->is_row;
}

size_t release(char *start) {
  struct object *object = find(start);
  REQUIRE(object && object->start == start && start >= heap && start < heap + sizeof heap && !object->is_freed);
  object->is_freed = 1;
  return object->size;
}

char *any_object(void) {
  return objects[below(object_count)].start;
}

size_t room_of(const char *pointer) {
  REQUIRE(pointer);
  require_steady_strings();
  const struct object *object = find(pointer);
  if (!object) return strlen(pointer) + 1;
  REQUIRE(!object->is_freed);
  return object->start + object->size - pointer;
}

char *within(const char *base, const char *pointer) {
  size_t room = room_of(base);
  const struct object *object = find(base);
  REQUIRE(object ? find(pointer) == object : (size_t)pointer - (size_t)base < room);
  return (char *)pointer;
}

char *at(const char *base, const char *pointer) {
  REQUIRE(room_of(within(base, pointer)) > 0);
  return (char *)pointer;
}

size_t checked_length(const char *text, size_t limit) {
  size_t room = room_of(text);
  for (size_t length = 0; length < limit; length++) {
    REQUIRE(length < room && text[length] != (char)POISON_BYTE);
    if (!text[length]) return length;
  }
  return limit;
}

size_t hold_steady(const char *text) {
  size_t size = room_of(text);
  REQUIRE(steady_count < MAX_STEADY && size <= MAX_ALLOCATION);
  steady[steady_count].text = text;
  steady[steady_count].size = size;
  memcpy(steady[steady_count].copy, text, size);
  return steady_count++;
}

void let_go(const size_t *mark) {
  steady_count = *mark;
}

void require_steady_strings(void) {
  for (size_t i = 0; i < steady_count; i++) REQUIRE(memcmp(steady[i].text, steady[i].copy, steady[i].size) == 0);
}
