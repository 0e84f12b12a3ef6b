#ifndef __STRFIT_ARDUINO_H
#define __STRFIT_ARDUINO_H

#include <avr/pgmspace.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

typedef uint8_t byte;
typedef bool boolean;
unsigned long millis(void), micros(void);

#endif
