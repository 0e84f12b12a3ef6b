/* The character arrays of one run. A member array or a row is an object of its own. A pointer into
   none of them points into a string constant. */
#include "probe.h"
#include <sanitizer/asan_interface.h>
#include <string.h>

struct object {
  char *start;
  size_t size;
  int is_row, is_allocated, is_freed;
};

enum { MAX_OBJECTS = 256, GAP = 16 };

static struct object objects[MAX_OBJECTS];
static size_t object_count;
/* Nothing here is used twice in a run, so a pointer to what was freed is always seen for what it is. */
static _Alignas(GAP) char heap[MAX_OBJECTS * (MAX_ALLOCATION + GAP)];
static size_t heap_used = sizeof heap;

void forget_objects(void) {
  ASAN_POISON_MEMORY_REGION(heap, heap_used);
  object_count = 0;
  heap_used = 0;
}

void track(char *start, size_t size) {
  REQUIRE(object_count < MAX_OBJECTS);
  objects[object_count++] = (struct object){ .start = start, .size = size };
}

void track_rows(char *start, size_t row_size, size_t size) {
  for (size_t offset = 0; offset < size; offset += row_size) {
    track(start + offset, row_size);
    objects[object_count - 1].is_row = 1;
  }
}

char *new_array(size_t size) {
  REQUIRE(size <= MAX_ALLOCATION);
  char *start = heap + heap_used;
  track(start, size);
  heap_used += size / GAP * GAP + GAP;
  ASAN_UNPOISON_MEMORY_REGION(start, size);
  return memset(start, POISON_BYTE, size);
}

char *allocate(size_t size) {
  char *start = new_array(size);
  objects[object_count - 1].is_allocated = 1;
  return start;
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

int is_freed(const char *pointer) {
  const struct object *object = find(pointer);
  return object && object->is_freed;
}

int is_same_object(const char *one, const char *other) {
  return find(one) == find(other);
}

size_t allocated_size(const char *start) {
  const struct object *object = find(start);
  REQUIRE(object && object->start == start && object->is_allocated && !object->is_freed);
  return object->size;
}

void release(const char *start) {
  struct object *object = find(start);
  object->is_freed = 1;
  ASAN_POISON_MEMORY_REGION(object->start, object->size);
}

void end_array(const void *variable) {
  release(*(char *const *)variable);
}

char *any_object(void) {
  return objects[below(object_count)].start;
}

size_t room_of(const char *pointer) {
  REQUIRE(pointer);
  review_assumptions();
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

char *store(int line, const char *base, char *address) {
  room_of(base);
  const struct object *object = find(base);
  REQUIRE(object);
  size_t offset = (size_t)address - (size_t)object->start;
  if ((ssize_t)offset < 0) record_underflow(line, base);
  record_write(line, "store", base, 1, offset < object->size ? object->size - offset : 0, 1, UNBOUNDED);
  return address;
}

size_t checked_length(const char *text, size_t limit) {
  size_t room = room_of(text);
  for (size_t length = 0; length < limit; length++) {
    REQUIRE(length < room && text[length] != (char)POISON_BYTE);
    if (!text[length]) return length;
  }
  return limit;
}
