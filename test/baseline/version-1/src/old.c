/* With the baseline above it, as version 1 was first written. Never write that file again. */
#include <stdio.h>
#include <string.h>

#define COPY(to, from) strcpy(to, from)

void show(unsigned short port)
{
    char label[5];
    sprintf(label, /* the port */ ":"
                                  "%u", port);
    puts(label);
}

void twice(int which)
{
    char first[4], second[4];
    if (which == 1)
        strcpy(first, "naïve café");
    else if (which == 2)
        strcpy(first, "naïve café");
    else
        COPY(second, "through a macro");
}

void clear(char *text)
{
    memset(text, '\0', sizeof text);
}

static void fill(char *to)
{
    strcpy(to, "from a helper");
}

void caller(void)
{
    char small[3];
    fill(small);
    puts(small);
}
