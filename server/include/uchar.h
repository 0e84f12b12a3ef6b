#ifndef __STRFIT_UCHAR_H
#define __STRFIT_UCHAR_H

#include <bits/strfit-base.h>

typedef __UINT16_TYPE__ char16_t;
typedef __UINT32_TYPE__ char32_t;

#endif
