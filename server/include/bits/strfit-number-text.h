#ifndef __STRFIT_NUMBER_TEXT_H
#define __STRFIT_NUMBER_TEXT_H

char *itoa(int, char *, int), *utoa(unsigned, char *, int);
char *ltoa(long, char *, int), *ultoa(unsigned long, char *, int);
#define DTOSTR_ALWAYS_SIGN 1
#define DTOSTR_PLUS_SIGN 2
#define DTOSTR_UPPERCASE 4
char *dtostrf(double, signed char, unsigned char, char *);
char *dtostre(double, char *, unsigned char, unsigned char);

#endif
