#ifndef __STRFIT_GLIB_GPRINTF_H
#define __STRFIT_GLIB_GPRINTF_H

#include <glib.h>
#include <stdio.h>

gint g_printf(const gchar *, ...), g_vprintf(const gchar *, va_list);
gint g_fprintf(FILE *, const gchar *, ...), g_vfprintf(FILE *, const gchar *, va_list);
gint g_sprintf(gchar *, const gchar *, ...), g_vsprintf(gchar *, const gchar *, va_list);
gint g_vasprintf(gchar **, const gchar *, va_list);

#endif
