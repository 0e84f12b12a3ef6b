/* What gcc sees between the marks of a generated program. A check that fails ends the run just before
   the undefined behaviour, so whatever was recorded comes from a defined execution. */
#ifndef PROBE_H
#define PROBE_H

#include <stddef.h>
#include <stdio.h>
#include <sys/types.h>
#include <time.h>

/* memory.c: which bytes belong to which object. */
enum { POISON_BYTE = 0xa5 }; /* stands for a byte that was never written */
void forget_objects(void);
void track(char *start, size_t size);
void track_rows(char *start, size_t row_size, size_t size);
int is_in_row(const char *pointer);
char *allocate(size_t size);
size_t release(char *start);
char *any_object(void);
size_t room_of(const char *pointer);
char *within(const char *base, const char *pointer);
char *at(const char *base, const char *pointer);
size_t checked_length(const char *text, size_t limit);
size_t hold_steady(const char *text);
void let_go(const size_t *mark);
void require_steady_strings(void);

/* driver.c: runs and what they record. */
_Noreturn void end_run(void);
void begin_run(unsigned seed, const long long *landmarks, size_t count);
void tick(void);
void record(int line, const char *function, size_t length, size_t room, size_t written, size_t bound);
size_t below(size_t limit);
long long near_landmark(void);

/* world.c: inputs, and the code that strfit cannot see. */
void reset_world(void);
long long any_integer(void);
double any_real(void);
char *any_buffer(void);
const char *any_string(void);
int *any_int_pointer(void);
struct record *any_record(void);
void write_any_text(char *buffer, size_t length);

/* calls.c: the library's writers, measured first. */
void forget_sources(void);
const char *source(const char *text, int precision);
int probe_print(int line, const char *function, char *to, size_t bound, const char *format, ...);
int probe_padding(int line, int width);
char *probe_strcpy(int line, const char *function, char *to, const char *from);
char *probe_strncat(int line, const char *function, char *to, const char *from, size_t bound);
char *probe_strncpy(int line, const char *function, char *to, const char *from, size_t count);
char *probe_memcpy(int line, const char *function, char *to, const char *from, size_t count);
char *probe_memset(int line, char *to, int byte, size_t count);
char *probe_fgets(int line, char *to, int bound);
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
#define RETURNED() record(__LINE__, "helper", 0, 0, 0, UNBOUNDED)
#define TRACK(array) track(array, sizeof(array))
#define TRACK_ROWS(array) track_rows(array[0], sizeof array[0], sizeof(array))
/* strfit states the assumption that a `const char *` parameter's text does not change while its function runs. */
#define STEADY(name) size_t name##_mark __attribute__((cleanup(let_go))) = hold_steady(name)
#define POISON(array) __builtin_memset(array, POISON_BYTE, sizeof(array))

/* The base is read first, since the other operand may change it. */
#define WITHIN(base, pointer) ({ const char *base_ = (base); within(base_, pointer); })
#define AT(base, lvalue) (*({ const char *base_ = (base); at(base_, &(lvalue)); }))
#define INITIALISED(lvalue) (*({ char *byte_ = &(lvalue); REQUIRE(*byte_ != (char)POISON_BYTE); byte_; }))
#define RELATED(left, right, expression) (within(left, right), (expression))
#define PREFIX(limit, text) ({ char *text_ = (char *)(text); checked_length(text_, limit); text_; })
#define STRING(text) PREFIX(UNBOUNDED, text)
#define SOURCE(precision, text) source(text, precision)
#define NEGATABLE(value) ({ int value_ = (value); REQUIRE(value_ != -__INT_MAX__ - 1); value_; })
#define MODEST(width) ({ int width_ = (width); REQUIRE(width_ > -2000 && width_ < 2000); width_; })
/* Keeps gcc from folding an overflow away before the sanitizer sees it. */
#define UNFOLDED(value) ({ __auto_type unfolded_ = +(value); unfolded_; })

#define PROBE_sprintf(to, ...) probe_print(__LINE__, "sprintf", to, UNBOUNDED, __VA_ARGS__)
#define PROBE_snprintf(...) probe_print(__LINE__, "snprintf", __VA_ARGS__)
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
#define PROBE_malloc allocate
#define PROBE_calloc probe_calloc
#define PROBE_realloc probe_realloc
#define PROBE_strdup(text) probe_strndup(text, UNBOUNDED)
#define PROBE_strndup probe_strndup

#endif
