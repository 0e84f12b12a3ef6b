#include <bits/strfit-microsoft.h>
