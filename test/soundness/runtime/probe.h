/* What gcc sees between the marks of a generated program. A check that fails ends the run just before
   the undefined behaviour, so whatever was recorded comes from a defined execution. */
#ifndef PROBE_H
#define PROBE_H

#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <sys/types.h>
#include <time.h>

/* memory.c: which bytes belong to which object. */
enum { POISON_BYTE = 0xa5 }; /* stands for a byte that was never written */
enum { MAX_ALLOCATION = 1024 };
void forget_objects(void);
void track(char *start, size_t size);
void track_rows(char *start, size_t row_size, size_t size);
int is_in_row(const char *pointer);
int is_freed(const char *pointer);
int is_same_object(const char *one, const char *other);
char *new_array(size_t size);
void end_array(const void *variable);
char *allocate(size_t size);
size_t allocated_size(const char *start);
void release(const char *start);
char *any_object(void);
size_t room_of(const char *pointer);
char *within(const char *base, const char *pointer);
char *at(const char *base, const char *pointer);
size_t checked_length(const char *text, size_t limit);
char *store(int line, const char *base, char *address);

/* frames.c: the helpers that are running, and what strfit assumes in them. */
enum role { PLAIN, WRAPPER, PURE_WRAPPER }; /* a pure wrapper of vsnprintf writes nothing else */
void forget_frames(void);
size_t assume_steady(const char *text);
size_t assume_size(const char *buffer, size_t size);
void let_go(const size_t *mark);
void review_assumptions(void);
int assumptions_hold(void);
int begin_call(int line, enum role role, int passed_count, ...);
void end_call(const int *line);
void charge_wrapper(size_t length, size_t bound, int overflows);
void blame_callers(const char *overflowed);

/* driver.c: runs and what they record. */
struct driver {
  void (*drive)(void);
  int line;
};
struct extent {
  size_t min, max;
};
struct outcome {
  const char *function;
  struct extent length, room, bound;
  unsigned clean, overflowed, cut, whole;
};
_Noreturn void end_run(void);
void begin_run(unsigned seed, const long long *landmarks, size_t count);
void tick(void);
struct outcome *outcome_at(int line, const char *function);
void include(struct extent *extent, size_t value);
void count_ending(struct outcome *outcome, size_t length, size_t bound, int overflows);
void record_write(int line, const char *function, const char *to, size_t length, size_t room, size_t written, size_t bound);
_Noreturn void record_underflow(int line, const char *base);
size_t below(size_t limit);
long long near_landmark(void);

/* world.c: inputs, and the code that strfit cannot see. */
void reset_world(void);
long long any_integer(void);
double any_real(void);
char *any_buffer(void);
char *new_string(void);
const char *any_string(void);
int *any_int_pointer(void);
struct record *any_record(void);
int is_global(const char *pointer);
void write_any_text(char *buffer, size_t length);

/* calls.c: the library's writers, measured first. */
int probe_print_list(int line, const char *function, char *to, size_t bound, const char *format, va_list arguments);
int probe_print(int line, const char *function, char *to, size_t bound, const char *format, ...);
int probe_padding(int line, int width);
char *probe_strcpy(int line, const char *function, char *to, const char *from);
char *probe_strncat(int line, const char *function, char *to, const char *from, size_t bound);
char *probe_strncpy(int line, const char *function, char *to, const char *from, size_t count);
char *probe_memcpy(int line, const char *function, char *to, const char *from, size_t count);
char *probe_memset(int line, char *to, int byte, size_t count);
char *probe_fgets(int line, char *to, int bound);
int probe_getchar(void);
ssize_t probe_read(int line, char *to, size_t bound);
int probe_sscanf(int line, const char *input, const char *format, char *to);
size_t probe_strftime(int line, char *to, size_t bound, const char *format, const struct tm *time);
char *probe_calloc(size_t count, size_t size);
char *probe_realloc(char *old, size_t size);
char *probe_strndup(const char *text, size_t limit);

#define UNBOUNDED ((size_t)-1)
#define REQUIRE(condition) ((condition) ? (void)0 : end_run())

#define BEGIN(seed, ...) \
  static const long long landmarks[] = { __VA_ARGS__ }; \
  begin_run(seed, landmarks, sizeof landmarks / sizeof *landmarks)
#define TICK() tick()
#define CALL(call, ...) ({ int line_ __attribute__((cleanup(end_call))) = begin_call(__LINE__, __VA_ARGS__); call; })
#define TRACK(array) track(array, sizeof(array))
#define TRACK_ROWS(array) track_rows(array[0], sizeof array[0], sizeof(array))
#define STEADY(name) size_t name##_mark __attribute__((cleanup(let_go))) = assume_steady(name)
#define SIZED(name, size) size_t name##_mark __attribute__((cleanup(let_go))) = assume_size(name, size)
#define POISON(array) __builtin_memset(array, POISON_BYTE, sizeof(array))

/* A helper's array lies off the stack, where a later frame cannot take its place and hide a dangling pointer. */
#define own (*own_array)
#define OFF_STACK __attribute__((cleanup(end_array))) = (void *)new_array(sizeof own)
#define INITIALLY(text) __builtin_memcpy(own, (char[sizeof own]){ text }, sizeof own)

/* The value is read before the store counts, since reading it may end the run. */
#define STORE(base, lvalue, assignment) \
  ({ const char *base_ = (base); char value_, *address_ = &(lvalue); assignment; *store(__LINE__, base_, address_) = value_; })
/* Keeps UBSan from trapping on an index before the store is recorded. */
#define DECAYED(array) ({ char *decayed_ = (array); decayed_; })

/* The base is read first, since the other operand may change it. */
#define WITHIN(base, pointer) ({ const char *base_ = (base); within(base_, pointer); })
#define AT(base, lvalue) (*({ const char *base_ = (base); at(base_, &(lvalue)); }))
#define INITIALISED(lvalue) (*({ char *byte_ = &(lvalue); REQUIRE(*byte_ != (char)POISON_BYTE); byte_; }))
#define RELATED(left, right, expression) (within(left, right), (expression))
#define PREFIX(limit, text) ({ char *text_ = (char *)(text); checked_length(text_, limit); text_; })
#define STRING(text) PREFIX(UNBOUNDED, text)
#define NEGATABLE(value) ({ int value_ = (value); REQUIRE(value_ != -__INT_MAX__ - 1); value_; })
/* Keeps gcc from folding an overflow away before the sanitizer sees it. */
#define UNFOLDED(value) ({ __auto_type unfolded_ = +(value); unfolded_; })

#define PROBE_sprintf(to, ...) probe_print(__LINE__, "sprintf", to, UNBOUNDED, __VA_ARGS__)
#define PROBE_snprintf(...) probe_print(__LINE__, "snprintf", __VA_ARGS__)
#define PROBE_vsprintf(to, ...) probe_print_list(__LINE__, "vsprintf", to, UNBOUNDED, __VA_ARGS__)
#define PROBE_vsnprintf(...) probe_print_list(__LINE__, "vsnprintf", __VA_ARGS__)
#define MEASURE_snprintf(to, bound, format, width, text) probe_padding(__LINE__, width)
#define PROBE_strcpy(...) probe_strcpy(__LINE__, "strcpy", __VA_ARGS__)
#define PROBE_stpcpy(...) probe_strcpy(__LINE__, "stpcpy", __VA_ARGS__)
#define PROBE_strcat(...) probe_strncat(__LINE__, "strcat", __VA_ARGS__, UNBOUNDED)
#define PROBE_strncat(...) probe_strncat(__LINE__, "strncat", __VA_ARGS__)
#define PROBE_strncpy(...) probe_strncpy(__LINE__, "strncpy", __VA_ARGS__)
#define PROBE_stpncpy(...) probe_strncpy(__LINE__, "stpncpy", __VA_ARGS__)
#define PROBE_memcpy(...) probe_memcpy(__LINE__, "memcpy", __VA_ARGS__)
#define PROBE_mempcpy(...) probe_memcpy(__LINE__, "mempcpy", __VA_ARGS__)
#define PROBE_memmove(...) probe_memcpy(__LINE__, "memmove", __VA_ARGS__)
#define PROBE_memset(...) probe_memset(__LINE__, __VA_ARGS__)
#define PROBE_fgets(to, bound, stream) probe_fgets(__LINE__, to, bound)
#define PROBE_read(descriptor, ...) probe_read(__LINE__, __VA_ARGS__)
#define PROBE_sscanf(...) probe_sscanf(__LINE__, __VA_ARGS__)
#define PROBE_strftime(...) probe_strftime(__LINE__, __VA_ARGS__)
#define PROBE_getchar probe_getchar
#define PROBE_getenv(name) (below(4) ? new_string() : NULL)
#define PROBE_exit(status) end_run()
#define PROBE_malloc allocate
#define PROBE_calloc probe_calloc
#define PROBE_realloc probe_realloc
#define PROBE_strdup(text) probe_strndup(text, UNBOUNDED)
#define PROBE_strndup probe_strndup

#endif
