/* Runs each generated function on argv[1] inputs, then prints one line of JSON for each call that ran. */
#include "probe.h"
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>

enum { MAX_TICKS = 300 };

struct extent {
  size_t min, max;
};

struct outcome {
  const char *function;
  struct extent length, room, bound;
  unsigned clean, overflowed, cut, whole;
};

extern void (*const drivers[])(void);
extern const int line_count;

static struct outcome *outcomes;
static sigjmp_buf run_end;
static unsigned run_number, ticks;
static uint64_t random_state;
static const long long *landmarks;
static size_t landmark_count;

/* SplitMix64. */
size_t below(size_t limit) {
  uint64_t bits = random_state += 0x9e3779b97f4a7c15u;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9u;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111ebu;
  return (bits ^ bits >> 31) % limit;
}

long long near_landmark(void) {
  return landmarks[below(landmark_count)] + (long long)below(3) - 1;
}

void begin_run(unsigned seed, const long long *numbers, size_t count) {
  random_state = (uint64_t)seed << 32 | run_number;
  landmarks = numbers;
  landmark_count = count;
  ticks = 0;
  forget_objects();
  forget_sources();
  reset_world();
}

void end_run(void) {
  siglongjmp(run_end, 1);
}

void tick(void) {
  REQUIRE(++ticks < MAX_TICKS);
}

static void include(struct extent *extent, size_t value) {
  if (value < extent->min) extent->min = value;
  if (value > extent->max) extent->max = value;
}

void record(int line, const char *function, size_t length, size_t room, size_t written, size_t bound) {
  struct outcome *outcome = &outcomes[line];
  const struct extent empty = { SIZE_MAX, 0 };
  require_steady_strings();
  if (!outcome->function)
    *outcome = (struct outcome){ .function = function, .length = empty, .room = empty, .bound = empty };
  include(&outcome->length, length);
  include(&outcome->room, room);
  if (bound > 0) include(&outcome->bound, bound); /* with none, the call only measures */
  if (written > room) {
    outcome->overflowed++;
    end_run();
  }
  outcome->clean++;
  outcome->cut += bound > 0 && length >= bound;
  outcome->whole += length < bound;
}

/* The sanitizer traps on signed overflow, bad shifts, division by zero and indices out of bounds. */
static void on_trap(int signal) {
  (void)signal;
  end_run();
}

static void run(void (*driver)(void)) {
  if (!sigsetjmp(run_end, 0)) driver();
}

static void print_extent(const char *name, struct extent extent) {
  printf("\"%s\":{\"min\":%zu,\"max\":%zu},", name, extent.min, extent.max);
}

static void print_outcome(int line, const struct outcome *outcome) {
  printf("{\"line\":%d,\"function\":\"%s\",", line, outcome->function);
  print_extent("length", outcome->length);
  print_extent("room", outcome->room);
  print_extent("bound", outcome->bound);
  printf("\"clean\":%u,\"overflowed\":%u,", outcome->clean, outcome->overflowed);
  printf("\"cut\":%u,\"whole\":%u}\n", outcome->cut, outcome->whole);
}

int main(int argc, char **argv) {
  if (argc != 2) return EXIT_FAILURE;
  unsigned runs = atoi(argv[1]);
  outcomes = calloc(line_count, sizeof *outcomes);
  struct sigaction action = { .sa_handler = on_trap, .sa_flags = SA_NODEFER };
  sigaction(SIGILL, &action, NULL);
  sigaction(SIGTRAP, &action, NULL);
  for (size_t i = 0; drivers[i]; i++)
    for (run_number = 0; run_number < runs; run_number++) run(drivers[i]);

  for (int line = 0; line < line_count; line++)
    if (outcomes[line].function) print_outcome(line, &outcomes[line]);
  return EXIT_SUCCESS;
}
