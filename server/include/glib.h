#ifndef __STRFIT_GLIB_H
#define __STRFIT_GLIB_H

#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

typedef char gchar;
typedef unsigned char guchar;
typedef short gshort;
typedef unsigned short gushort;
typedef int gint, gboolean;
typedef unsigned guint;
typedef long glong;
typedef unsigned long gulong;
typedef float gfloat;
typedef double gdouble;
typedef int8_t gint8;
typedef uint8_t guint8;
typedef int16_t gint16;
typedef uint16_t guint16;
typedef int32_t gint32;
typedef uint32_t guint32, gunichar;
typedef int64_t gint64;
typedef uint64_t guint64;
typedef size_t gsize;
typedef ptrdiff_t gssize;
typedef void *gpointer;
typedef const void *gconstpointer;

#ifndef TRUE
#define FALSE 0
#define TRUE 1
#endif
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif
#define CLAMP(value, low, high) ((value) > (high) ? (high) : (value) < (low) ? (low) : (value))
#define G_N_ELEMENTS(array) (sizeof(array) / sizeof((array)[0]))
#define G_LIKELY(condition) (condition)
#define G_UNLIKELY(condition) (condition)
#define G_BEGIN_DECLS
#define G_END_DECLS
#define G_GNUC_PRINTF(format, first) __STRFIT_PRINTF(format, first)
#define G_GINT32_FORMAT PRId32
#define G_GUINT32_FORMAT PRIu32
#define G_GINT64_FORMAT PRId64
#define G_GUINT64_FORMAT PRIu64
#define G_GSIZE_FORMAT "zu"
#define G_GSSIZE_FORMAT "td"
#ifdef _WIN32
#define G_DIR_SEPARATOR_S "\\"
#else
#define G_DIR_SEPARATOR_S "/"
#endif
#define G_ASCII_DTOSTR_BUF_SIZE 39
#define g_assert(condition) ((condition) ? (void)0 : __builtin_trap())
#define g_assert_not_reached() __builtin_trap()
#define g_return_if_reached() return
#define g_return_val_if_reached(value) return (value)
#define g_return_if_fail(condition) do { if (!(condition)) return; } while (0)
#define g_return_val_if_fail(condition, value) do { if (!(condition)) return (value); } while (0)

gint g_snprintf(gchar *, gulong, const gchar *, ...), g_vsnprintf(gchar *, gulong, const gchar *, va_list);
gchar *g_strdup_printf(const gchar *, ...), *g_strdup_vprintf(const gchar *, va_list);
gchar *g_ascii_dtostr(gchar *, gint, gdouble), *g_ascii_formatd(gchar *, gint, const gchar *, gdouble);
gsize g_strlcpy(gchar *, const gchar *, gsize), g_strlcat(gchar *, const gchar *, gsize);
gchar *g_stpcpy(gchar *, const char *), *g_strreverse(gchar *);
gchar *g_strdup(const gchar *), *g_strndup(const gchar *, gsize);
gint g_strcmp0(const char *, const char *), g_ascii_strcasecmp(const gchar *, const gchar *);
gint g_ascii_strncasecmp(const gchar *, const gchar *, gsize);
gboolean g_str_has_prefix(const gchar *, const gchar *), g_str_has_suffix(const gchar *, const gchar *);
const gchar *g_getenv(const gchar *);
void g_error(const gchar *, ...) __STRFIT_NORETURN;

gpointer g_malloc(gsize), g_malloc0(gsize), g_try_malloc(gsize), g_try_malloc0(gsize);
gpointer g_malloc_n(gsize, gsize), g_malloc0_n(gsize, gsize), g_realloc_n(gpointer, gsize, gsize);
gpointer g_realloc(gpointer, gsize), g_try_realloc(gpointer, gsize);
gpointer g_memdup(gconstpointer, guint), g_memdup2(gconstpointer, gsize);
void g_free(gpointer);
#define g_new(type, count) ((type *)g_malloc_n(count, sizeof(type)))
#define g_new0(type, count) ((type *)g_malloc0_n(count, sizeof(type)))
#define g_renew(type, old, count) ((type *)g_realloc_n(old, count, sizeof(type)))
#define g_alloca(size) __builtin_alloca(size)
#define g_newa(type, count) ((type *)g_alloca(sizeof(type) * (gsize)(count)))

#endif
