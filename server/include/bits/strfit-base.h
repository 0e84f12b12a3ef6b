#ifndef __STRFIT_BASE_H
#define __STRFIT_BASE_H

/* What the built-in headers share. They stand in where the target's own headers are not at hand, and
   declare only what bears on sizes and ranges. A value that is not known for a target is left undefined. */
typedef __SIZE_TYPE__ size_t;
typedef __PTRDIFF_TYPE__ ptrdiff_t;
typedef __WCHAR_TYPE__ wchar_t;

#ifndef NULL
#define NULL ((void *)0)
#endif

#define __STRFIT_NORETURN __attribute__((__noreturn__))
#define __STRFIT_PURE __attribute__((__pure__))
#define __STRFIT_PRINTF(format, first) __attribute__((__format__(__printf__, format, first)))
#define __STRFIT_SCANF(format, first) __attribute__((__format__(__scanf__, format, first)))
#define __STRFIT_ALLOCATES(...) __attribute__((__malloc__, __alloc_size__(__VA_ARGS__)))

#endif
