// <ctype.h> as Mac code uses it: with a unichar, and for a BOOL.
#include "../expect.h"

int main(void) {
  int letters = 0, digits = 0, spaces = 0, hex_total = 0;
  for (int unit = -128; unit <= 0xffff; unit++) {
    BOOL is_letter = isalpha(unit), is_digit = isdigit(unit), is_space = isspace(unit);
    letters += is_letter, digits += is_digit, spaces += is_space, hex_total += digittoint(unit);
    EXPECT(isnumber(unit) == is_digit && ishexnumber(unit) == isxdigit(unit));
  }
  EXPECT(letters == 52 && digits == 10 && spaces == 6 && hex_total == 45 + 2 * 75);
}
