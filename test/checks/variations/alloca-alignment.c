#include <stddef.h>
#include "absent.h"
void use(const void *p);
enum { WORD_BITS = 64 };

void zero(size_t n) { use(__builtin_alloca_with_align(n, 0)); } // expect: alloca-alignment
void in_bytes(size_t n) { use(__builtin_alloca_with_align(n, _Alignof(int))); } // expect: alloca-alignment
void odd(size_t n) { use(__builtin_alloca_with_align(n, 24)); } // expect: alloca-alignment
void negative(size_t n) { use(__builtin_alloca_with_align(n, -8)); } // expect: alloca-alignment
void variable(size_t n, size_t bits) { use(__builtin_alloca_with_align(n, bits)); } // expect: alloca-alignment
void with_limit(size_t n) { use(__builtin_alloca_with_align_and_max(n, 7, 100)); } // expect: alloca-alignment
void least(size_t n) { use(__builtin_alloca_with_align(n, 8)); }
void computed(size_t n) { use(__builtin_alloca_with_align(n, __CHAR_BIT__ * _Alignof(long))); }
void enumerator(size_t n) { use(__builtin_alloca_with_align(n, WORD_BITS)); }
void from_absent_header(size_t n) { use(__builtin_alloca_with_align(n, ABSENT_BITS)); }
