#ifndef __STRFIT_STDALIGN_H
#define __STRFIT_STDALIGN_H

#define alignas _Alignas
#define alignof _Alignof

#endif
