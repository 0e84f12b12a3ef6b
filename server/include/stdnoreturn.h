#ifndef __STRFIT_STDNORETURN_H
#define __STRFIT_STDNORETURN_H

#define noreturn _Noreturn

#endif
