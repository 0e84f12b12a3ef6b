#include <stdio.h>
#include "name.h"

void name_log(char *out, const char *service, unsigned char day)
{
    sprintf(out, "%s-%u.log", service, day);
}
