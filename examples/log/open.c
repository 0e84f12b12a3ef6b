#include <stdio.h>
#include "name.h"

FILE *open_mail_log(unsigned char day)
{
    char path[12];
    name_log(path, "mail", day);
    return fopen(path, "a");
}
