#include <stdio.h>
void show(unsigned short port)
{
    char label[5];
    sprintf(label, ":%u", port);
    puts(label);
}
