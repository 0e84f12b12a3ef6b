#ifndef __STRFIT_COMPLEX_H
#define __STRFIT_COMPLEX_H

#define complex _Complex
double creal(double _Complex), cimag(double _Complex), cabs(double _Complex), carg(double _Complex);

#endif
