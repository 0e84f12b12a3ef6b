#include <glib/gprintf.h>
