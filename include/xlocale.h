// The functions that take a locale_t. On Darwin a null one means the C locale, where glibc would crash.
#pragma once

#include <locale.h>
#include <stdlib.h>
#include <time.h>

#ifdef __USE_XOPEN2K8

#if !defined(__USE_GNU) && !defined(__cplusplus)
char *strptime_l(const char *text, const char *format, struct tm *result, locale_t locale);
double strtod_l(const char *text, char **end, locale_t locale);
float strtof_l(const char *text, char **end, locale_t locale);
long strtol_l(const char *text, char **end, int radix, locale_t locale);
long long strtoll_l(const char *text, char **end, int radix, locale_t locale);
unsigned long strtoul_l(const char *text, char **end, int radix, locale_t locale);
unsigned long long strtoull_l(const char *text, char **end, int radix, locale_t locale);
#endif

// glibc has one C locale, which is never allocated or freed.
static __inline__ locale_t __ironstep_locale(locale_t locale) { return locale ? locale : newlocale(LC_ALL_MASK, "C", NULL); }

#define strftime_l(text, capacity, format, time, locale) strftime_l(text, capacity, format, time, __ironstep_locale(locale))
#define strptime_l(text, format, result, locale) strptime_l(text, format, result, __ironstep_locale(locale))
#define strtod_l(text, end, locale) strtod_l(text, end, __ironstep_locale(locale))
#define strtof_l(text, end, locale) strtof_l(text, end, __ironstep_locale(locale))
#define strtol_l(text, end, radix, locale) strtol_l(text, end, radix, __ironstep_locale(locale))
#define strtoll_l(text, end, radix, locale) strtoll_l(text, end, radix, __ironstep_locale(locale))
#define strtoul_l(text, end, radix, locale) strtoul_l(text, end, radix, __ironstep_locale(locale))
#define strtoull_l(text, end, radix, locale) strtoull_l(text, end, radix, __ironstep_locale(locale))

#endif
