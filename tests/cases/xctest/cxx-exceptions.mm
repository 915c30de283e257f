#include "trial.h"
#include <stdexcept>

static int boom() { throw std::runtime_error("from C++"); }

int main() {
  @autoreleasepool {
    PASSES(XCTAssertThrows(boom()); XCTAssertNoThrowSpecific(boom(), NSException); XCTAssertEqual(true, true));
    FAILS("((boom()) equal to (1)) failed: throwing an unknown exception", XCTAssertEqual(boom(), 1));
    FAILS("((true) equal to (false)) failed: (\"true\") is not equal to (\"false\")", XCTAssertEqual(true, false));
  }
}
