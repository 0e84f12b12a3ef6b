#ifndef __STRFIT_KERNEL_H
#define __STRFIT_KERNEL_H

/* The parts of the Linux kernel's headers that bear on strings. Those headers include one another so freely that each
   of ours gives all of this. */
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <sys/types.h>

typedef unsigned char u8;
typedef unsigned short u16;
typedef __UINT32_TYPE__ u32;
typedef unsigned long long u64;
typedef signed char s8;
typedef short s16;
typedef __INT32_TYPE__ s32;
typedef long long s64;
typedef unsigned gfp_t;
struct device;
struct file;

#define __user
#define __iomem
#define __init
#define __exit
#define __initdata
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define likely(condition) (condition)
#define unlikely(condition) (condition)
#define min_t(type, a, b) ((type)(a) < (type)(b) ? (type)(a) : (type)(b))
#define max_t(type, a, b) ((type)(a) > (type)(b) ? (type)(a) : (type)(b))
#ifndef min
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#endif
#define clamp_t(type, value, low, high) min_t(type, max_t(type, value, low), high)
#define clamp_val(value, low, high) clamp_t(__typeof__(value), value, low, high)
#define clamp(value, low, high) min(max(value, low), high)
#define BUG() __builtin_trap()
#define BUG_ON(condition) ((condition) ? BUG() : (void)0)
#define WARN_ON(condition) (!!(condition))
#define WARN_ON_ONCE(condition) (!!(condition))
#ifndef PAGE_SIZE
#define PAGE_SIZE 4096UL
#endif
extern const gfp_t GFP_KERNEL, GFP_ATOMIC;
bool IS_ERR(const void *) __STRFIT_PURE, IS_ERR_OR_NULL(const void *) __STRFIT_PURE;
long PTR_ERR(const void *) __STRFIT_PURE;

/* A format of this type takes letters after %p. */
typedef const char *__kernel_format;
int sprintf(char *, __kernel_format, ...), vsprintf(char *, __kernel_format, va_list);
int snprintf(char *, size_t, __kernel_format, ...), vsnprintf(char *, size_t, __kernel_format, va_list);
int scnprintf(char *, size_t, __kernel_format, ...), vscnprintf(char *, size_t, __kernel_format, va_list);
int sysfs_emit(char *, __kernel_format, ...), sysfs_emit_at(char *, int, __kernel_format, ...);
char *kasprintf(gfp_t, __kernel_format, ...), *kvasprintf(gfp_t, __kernel_format, va_list);
char *devm_kasprintf(struct device *, gfp_t, __kernel_format, ...);
int hex_dump_to_buffer(const void *, size_t, int, int, char *, size_t, bool);
int sscanf(const char *, const char *, ...);

ssize_t strscpy(char *, const char *, size_t), strscpy_pad(char *, const char *, size_t);
/* The size may be left out where the destination is an array. */
#define __STRFIT_SIZED(function, to, from, size, ...) function(to, from, size)
#define strscpy(to, ...) __STRFIT_SIZED(strscpy, to, __VA_ARGS__, sizeof(to), 0)
#define strscpy_pad(to, ...) __STRFIT_SIZED(strscpy_pad, to, __VA_ARGS__, sizeof(to), 0)
void memzero_explicit(void *, size_t);
bool sysfs_streq(const char *, const char *);

unsigned long copy_from_user(void *, const void *, unsigned long), copy_to_user(void *, const void *, unsigned long);
long strncpy_from_user(char *, const char *, long);
ssize_t kernel_read(struct file *, void *, size_t, long long *);
ssize_t simple_write_to_buffer(void *, size_t, long long *, const void *, size_t);
ssize_t simple_read_from_buffer(void *, size_t, long long *, const void *, size_t);

void *kmalloc(size_t, gfp_t), *kzalloc(size_t, gfp_t), *kvmalloc(size_t, gfp_t), *kvzalloc(size_t, gfp_t);
void *kcalloc(size_t, size_t, gfp_t), *kvcalloc(size_t, size_t, gfp_t);
void *kmalloc_array(size_t, size_t, gfp_t), *kvmalloc_array(size_t, size_t, gfp_t);
void *krealloc(const void *, size_t, gfp_t), *kmemdup(const void *, size_t, gfp_t), *memdup_user(const void *, size_t);
void *vmalloc(unsigned long), *vzalloc(unsigned long);
void *devm_kmalloc(struct device *, size_t, gfp_t), *devm_kzalloc(struct device *, size_t, gfp_t);
void *devm_kcalloc(struct device *, size_t, size_t, gfp_t);
char *kstrdup(const char *, gfp_t), *kstrndup(const char *, size_t, gfp_t);
char *kmemdup_nul(const char *, size_t, gfp_t);
void *memdup_user_nul(const void *, size_t), *devm_kmemdup(struct device *, const void *, size_t, gfp_t);
void *devm_kmalloc_array(struct device *, size_t, size_t, gfp_t);
void kfree(const void *), kvfree(const void *), vfree(const void *);

int kstrtoint(const char *, unsigned, int *), kstrtouint(const char *, unsigned, unsigned *);
int kstrtol(const char *, unsigned, long *), kstrtoul(const char *, unsigned, unsigned long *);
int kstrtou8(const char *, unsigned, u8 *), kstrtou16(const char *, unsigned, u16 *);
int kstrtou32(const char *, unsigned, u32 *), kstrtobool(const char *, bool *);

#endif
