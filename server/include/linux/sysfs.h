#include <bits/strfit-kernel.h>
