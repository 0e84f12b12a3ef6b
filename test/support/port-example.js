/** A call that may overflow by two bytes, for the tests that drive real editors. */
export const PORT_C = `#include <stdio.h>

void show_port(unsigned short port) {
    char label[5];
    sprintf(label, ":%u", port);
    puts(label);
}
`;
