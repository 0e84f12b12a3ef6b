#ifndef __STRFIT_NUMBER_TEXT_H
#define __STRFIT_NUMBER_TEXT_H

char *itoa(int, char *, int), *utoa(unsigned, char *, int);
char *ltoa(long, char *, int), *ultoa(unsigned long, char *, int);
char *dtostrf(double, signed char, unsigned char, char *);
char *dtostre(double, char *, unsigned char, unsigned char);

#endif
