// On Darwin this holds the locale_t functions, which glibc has in <locale.h>.
#pragma once

#include <locale.h>
