#include <stdio.h>

/* The guard and the remainder keep both numbers to two digits, so this is proven to fit. */
void show_time(int minutes)
{
    char text[6];
    if (minutes < 0 || minutes >= 24 * 60)
        return;
    sprintf(text, "%02d:%02d", minutes / 60, minutes % 60);
    puts(text);
}

/* A negative char is printed as eight hex digits, not two. */
void show_byte(signed char byte)
{
    char hex[3];
    sprintf(hex, "%02x", byte);
    puts(hex);
}
