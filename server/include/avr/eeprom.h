#ifndef __STRFIT_AVR_EEPROM_H
#define __STRFIT_AVR_EEPROM_H

#include <stddef.h>
#include <stdint.h>

#define EEMEM
uint8_t eeprom_read_byte(const uint8_t *);
void eeprom_read_block(void *, const void *, size_t);
void eeprom_write_block(const void *, void *, size_t), eeprom_update_block(const void *, void *, size_t);

#endif
