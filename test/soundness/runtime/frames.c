/* The calls of helpers that are under way, and what strfit assumes of each function's parameters: a `const char *`
   keeps its text, and `out` has `size` bytes. While one of these is broken, nothing is recorded in that function or
   below it. Its callers are still held to their claims, since they can see the arguments that they pass. */
#include "probe.h"
#include <stdarg.h>
#include <string.h>

enum { MAX_CALLS = 12, MAX_PASSED = 8, MAX_ASSUMPTIONS = 4 * MAX_CALLS };

static struct assumption {
  const char *text;
  size_t size;
  char copy[MAX_ALLOCATION];
} assumptions[MAX_ASSUMPTIONS];
static size_t assumption_count;
static size_t first_broken;

static struct call {
  int line;
  enum role role;
  size_t assumed; /* how many assumptions the caller's claims rest on */
  const char *passed[MAX_PASSED];
  size_t passed_count;
} calls[MAX_CALLS];
static size_t call_count;

void forget_frames(void) {
  assumption_count = call_count = 0;
  first_broken = UNBOUNDED;
}

size_t assume_steady(const char *text) {
  size_t size = room_of(text);
  REQUIRE(assumption_count < MAX_ASSUMPTIONS && size <= MAX_ALLOCATION);
  struct assumption *assumption = &assumptions[assumption_count];
  assumption->text = text;
  assumption->size = size;
  memcpy(assumption->copy, text, size);
  return assumption_count++;
}

size_t assume_size(const char *buffer, size_t size) {
  REQUIRE(assumption_count < MAX_ASSUMPTIONS);
  if (room_of(buffer) != size && first_broken == UNBOUNDED) first_broken = assumption_count;
  assumptions[assumption_count].text = buffer;
  assumptions[assumption_count].size = 0;
  return assumption_count++;
}

void let_go(const size_t *mark) {
  assumption_count = *mark;
  if (first_broken >= *mark) first_broken = UNBOUNDED;
}

void review_assumptions(void) {
  for (size_t i = 0; i < assumption_count && i < first_broken; i++) {
    const struct assumption *each = &assumptions[i];
    if (each->size && (is_freed(each->text) || memcmp(each->text, each->copy, each->size) != 0)) first_broken = i;
  }
}

int assumptions_hold(void) {
  review_assumptions();
  return first_broken == UNBOUNDED;
}

int begin_call(int line, enum role role, int passed_count, ...) {
  REQUIRE(call_count < MAX_CALLS && passed_count <= MAX_PASSED);
  tick();
  struct call *call = &calls[call_count++];
  *call = (struct call){ .line = line, .role = role, .assumed = assumption_count };
  va_list passed;
  va_start(passed, passed_count);
  while (passed_count--) call->passed[call->passed_count++] = va_arg(passed, const char *);
  va_end(passed);
  return line;
}

void end_call(const int *line) {
  call_count--;
  if (assumptions_hold()) outcome_at(*line, "helper")->clean++;
}

static struct outcome *outcome_of(const struct call *call) {
  return first_broken >= call->assumed ? outcome_at(call->line, "helper") : NULL;
}

/* A print from a `va_list` counts for the call that passed the arguments. */
void charge_wrapper(size_t length, size_t bound, int overflows) {
  size_t i = call_count - 1;
  while (calls[i].role == PLAIN) i--;
  struct outcome *outcome = outcome_of(&calls[i]);
  if (!outcome) return;
  count_ending(outcome, length, bound, overflows);
  if (calls[i].role == PURE_WRAPPER) include(&outcome->length, length);
}

/* A helper that overflows a global is at fault by itself, even if it was also passed that global. */
void blame_callers(const char *overflowed) {
  if (is_global(overflowed)) return;
  for (const struct call *call = calls; call < calls + call_count; call++) {
    int is_passed = 0;
    for (size_t i = 0; i < call->passed_count; i++) is_passed |= is_same_object(call->passed[i], overflowed);
    struct outcome *outcome = is_passed ? outcome_of(call) : NULL;
    if (outcome) outcome->overflowed++;
  }
}
