// targets: x86_64-linux x86_64-windows
#include <glib.h>
#include <glib/gprintf.h>
void use(const void *);

void copy(const gchar *p) { gchar s[8]; g_strlcpy(s, p, 9); use(s); } // expect: stringop-overflow
void copy_fits(const gchar *p) { gchar s[8]; g_strlcpy(s, p, 8); g_strlcat(s, p, 8); use(s); }
void print(guint8 n) { gchar s[3]; g_sprintf(s, "%u", n); use(s); } // expect: format-overflow
void print_cut(guint8 n) { gchar s[3]; g_snprintf(s, sizeof s, "%u", n); use(s); } // expect: format-truncation
void print_fits(guint8 n) { gchar s[4]; g_snprintf(s, sizeof s, "%u", n); use(s); }
void printed(guint8 n) { gchar s[3]; strcpy(s, g_strdup_printf("%u", n)); use(s); } // expect: stringop-overflow
void printed_fits(guint8 n) { gchar s[4]; strcpy(s, g_strdup_printf("%u", n)); use(s); }
void allocated(const gchar *p) { gchar *s = g_malloc(strlen(p)); g_stpcpy(s, p); use(s); } // expect: stringop-overflow
void allocated_fits(const gchar *p) { gchar *s = g_new0(gchar, strlen(p) + 1); g_stpcpy(s, p); use(s); }
void padded(void) { gchar *s = g_strndup("ab", 3); strcat(s, "cd"); use(s); } // expect: stringop-overflow
void padded_fits(void) { gchar *s = g_strndup("ab", 4); strcat(s, "cd"); use(s); }
void real(gdouble d) { gchar s[16]; g_ascii_dtostr(s, G_ASCII_DTOSTR_BUF_SIZE, d); use(s); } // expect: stringop-overflow
void guarded(const gchar *p) { gchar s[8]; g_return_if_fail(strlen(p) <= 8); strcpy(s, p); use(s); } // expect: stringop-overflow
void guarded_fits(const gchar *p) { gchar s[8]; g_return_if_fail(strlen(p) < 8); strcpy(s, p); use(s); }
void left(guint8 n) { gchar s[3]; if (n > 99) g_return_if_reached(); sprintf(s, "%u", n); use(s); }
void ended(const gchar *p) { gchar s[8]; if (strlen(p) > 8) g_error("long"); strcpy(s, p); use(s); } // expect: stringop-overflow
void ended_fits(const gchar *p) { gchar s[8]; if (strlen(p) >= 8) g_assert_not_reached(); strcpy(s, p); use(s); }
void wide(void) { gchar s[6]; sprintf(s, "%" G_GINT64_FORMAT, (gint64)100000); use(s); } // expect: format-overflow
void sizes(gsize a, gssize b) { gchar s[41]; g_snprintf(s, sizeof s, "%" G_GSIZE_FORMAT "%" G_GSSIZE_FORMAT, a, b); use(s); }
void path(void) { gchar s[3]; strcpy(s, "a" G_DIR_SEPARATOR_S "b"); use(s); } // expect: stringop-overflow
void stacked(const gchar *p) { gchar *s = g_newa(gchar, strlen(p)); strcpy(s, p); use(s); } // expect: stringop-overflow
