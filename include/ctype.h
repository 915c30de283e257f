// The C library's header, and what Darwin adds to it.
#ifndef __IRONSTEP_CTYPE_H
#define __IRONSTEP_CTYPE_H

#include_next <ctype.h>

// Darwin's tests accept a unichar and answer 0 or 1. glibc's read past their table, and answer a bit that a BOOL drops.
static __inline__ int __ironstep_is(int character, int mask) {
  return character >= 0 && character < 256 && ((*__ctype_b_loc())[character] & mask) != 0;
}

// In C++ these must stay functions, for std:: to name.
#ifndef __cplusplus
#undef isalnum
#define isalnum(character) __ironstep_is(character, _ISalnum)
#undef isalpha
#define isalpha(character) __ironstep_is(character, _ISalpha)
#undef isblank
#define isblank(character) __ironstep_is(character, _ISblank)
#undef iscntrl
#define iscntrl(character) __ironstep_is(character, _IScntrl)
#undef isdigit
#define isdigit(character) __ironstep_is(character, _ISdigit)
#undef isgraph
#define isgraph(character) __ironstep_is(character, _ISgraph)
#undef islower
#define islower(character) __ironstep_is(character, _ISlower)
#undef isprint
#define isprint(character) __ironstep_is(character, _ISprint)
#undef ispunct
#define ispunct(character) __ironstep_is(character, _ISpunct)
#undef isspace
#define isspace(character) __ironstep_is(character, _ISspace)
#undef isupper
#define isupper(character) __ironstep_is(character, _ISupper)
#undef isxdigit
#define isxdigit(character) __ironstep_is(character, _ISxdigit)
#endif

static __inline__ int isnumber(int character) { return __ironstep_is(character, _ISdigit); }
static __inline__ int ishexnumber(int character) { return __ironstep_is(character, _ISxdigit); }
static __inline__ int digittoint(int character) {
  return isnumber(character) ? character - '0' : ishexnumber(character) ? (character | 32) - 'a' + 10 : 0;
}

#endif
