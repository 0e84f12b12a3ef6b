#ifndef __STRFIT_IO_H
#define __STRFIT_IO_H

int _read(int, void *, unsigned), _write(int, const void *, unsigned);

#endif
