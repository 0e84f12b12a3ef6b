#ifndef __STRFIT_LIBGEN_H
#define __STRFIT_LIBGEN_H

char *basename(char *), *dirname(char *);

#endif
