// The headers compile under the macros that common frameworks define, and leave them defined.

// libstdc++ removes min and max with its first header, so one comes before them.
#include <cstddef>

// Windows: windef.h, winnt.h, rpcndr.h, wingdi.h and their kin.
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define near
#define far
#define pascal
#define cdecl
#define small char
#define hyper long long
#define interface struct
#define IN
#define OUT
#define OPTIONAL
#define CONST const
#define VOID void
#define TRUE 1
#define FALSE 0
#define ERROR 0
#define NO_ERROR 0L
#define DELETE 0x10000L
#define IGNORE 0
#define INFINITE 0xFFFFFFFF
#define DIFFERENCE 11
#define Yield()

// Qt.
#define slots
#define signals public
#define emit
#define forever for (;;)
#define foreach(variable, container) for (variable : container)

// Apple: AssertMacros.h, objc.h and sys/param.h.
#define check(assertion) static_cast<void>(assertion)
#define verify(assertion) static_cast<void>(assertion)
#define require(assertion, label) static_cast<void>(assertion)
#define nil nullptr
#define Nil nullptr
#define YES 1
#define NO 0
#define MIN(a, b) min(a, b)
#define MAX(a, b) max(a, b)
#define isset(bits, i) ((bits)[(i) / 8] & 1 << (i) % 8)
#define setbit(bits, i) ((bits)[(i) / 8] |= 1 << (i) % 8)
#define howmany(x, y) (((x) + (y)-1) / (y))
#define roundup(x, y) (howmany(x, y) * (y))
#define major(device) ((device) >> 24)
#define minor(device) ((device)&0xFFFFFF)

// X11, which comes with Qt on Linux.
#define None 0L
#define Bool int
#define Status int
#define Success 0

// Portability layers of older code.
#define int32 int
#define int64 long long
#define uint32 unsigned
#define uint64 unsigned long long
#define sint32 signed int
#define sint64 signed long long
#define boolean unsigned char

#include <leadbyte/c_api.h>
#include <leadbyte/leadbyte.h>
#include <leadbyte/zappy.h>

int main() {
  std::vector<std::uint8_t> bytes;
  std::vector<int64> values{min(1, 2), max(1, 2), leadbyte::kInfinity<long long>};
  const bool came_back = leadbyte::append_encoded(leadbyte::Format::ubeinteger, values, bytes) &&
                         leadbyte::append_decoded(leadbyte::Format::ubeinteger, bytes, values);
  // A macro that expands to nothing can change a template's meaning without breaking its syntax.
  std::array<int, 2> nullable{7, 9};
  const std::array<std::uint8_t, 1> bitmap{0b10};
  const bool is_spread = leadbyte::spread(nullable, {bitmap}) && nullable[1] == 7;
  return is_spread && came_back && values[4] == 2 && values[5] == values[2] ? 0 : 1;
}
