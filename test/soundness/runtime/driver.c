/* Runs each generated function on argv[1] inputs, then prints one line of JSON for each call and store that ran. */
#include "probe.h"
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>

enum { MAX_TICKS = 300 };

extern const struct driver drivers[];
extern const int line_count;

static struct outcome *outcomes;
static sigjmp_buf run_end;
static const struct driver *driver;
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
  forget_frames();
  reset_world();
}

void end_run(void) {
  siglongjmp(run_end, 1);
}

void tick(void) {
  REQUIRE(++ticks < MAX_TICKS);
}

void include(struct extent *extent, size_t value) {
  if (value < extent->min) extent->min = value;
  if (value > extent->max) extent->max = value;
}

struct outcome *outcome_at(int line, const char *function) {
  struct outcome *outcome = &outcomes[line];
  const struct extent empty = { SIZE_MAX, 0 };
  if (!outcome->function)
    *outcome = (struct outcome){ .function = function, .length = empty, .room = empty, .bound = empty };
  return outcome;
}

void count_ending(struct outcome *outcome, size_t length, size_t bound, int overflows) {
  outcome->overflowed += overflows;
  outcome->cut += !overflows && bound > 0 && length >= bound;
  outcome->whole += !overflows && length < bound;
}

void record_write(int line, const char *function, const char *to, size_t length, size_t room, size_t written, size_t bound) {
  int overflows = written > room;
  if (assumptions_hold()) {
    struct outcome *outcome = outcome_at(line, function);
    count_ending(outcome, length, bound, overflows);
    include(&outcome->length, length);
    include(&outcome->room, room);
    if (bound > 0) include(&outcome->bound, bound); /* with none, the call only measures */
    outcome->clean += !overflows;
  }
  if (function[0] == 'v' && bound > 0) charge_wrapper(length, bound, overflows);
  if (!overflows) return;
  blame_callers(to);
  end_run();
}

void record_underflow(int line, const char *base) {
  if (assumptions_hold()) outcome_at(line, "store")->overflowed++;
  blame_callers(base);
  end_run();
}

/* UBSan traps on signed overflow, bad shifts, division by zero and indices out of bounds. */
static void on_trap(int signal) {
  (void)signal;
  end_run();
}

/* ASan sees only the faults that the inserted checks let through, so any that it reports is a fault of this test. */
void __asan_on_error(void) {
  outcome_at(driver->line, "sanitizer")->overflowed++;
}

const char *__asan_default_options(void) {
  return "halt_on_error=0:suppress_equal_pcs=0:symbolize=0:print_legend=0:detect_leaks=0:check_printf=0:"
         "detect_stack_use_after_return=0:use_sigaltstack=0";
}

static void run(void) {
  if (!sigsetjmp(run_end, 0)) driver->drive();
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
  for (driver = drivers; driver->drive; driver++)
    for (run_number = 0; run_number < runs; run_number++) run();

  for (int line = 0; line < line_count; line++)
    if (outcomes[line].function) print_outcome(line, &outcomes[line]);
  return EXIT_SUCCESS;
}
