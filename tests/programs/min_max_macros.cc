// The headers compile under function-like min and max macros, and leave them defined.

// libstdc++ removes such macros with its first header, so one comes before them.
#include <cstddef>

#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))

#include <leadbyte/c_api.h>
#include <leadbyte/leadbyte.h>
#include <leadbyte/zappy.h>

int main() {
  std::vector<std::uint8_t> bytes;
  std::vector<long long> values{min(1, 2), max(1, 2), leadbyte::kInfinity<long long>};
  const bool came_back = leadbyte::append_encoded(leadbyte::Format::ubeinteger, values, bytes) &&
                         leadbyte::append_decoded(leadbyte::Format::ubeinteger, bytes, values);
  return came_back && values[4] == 2 && values[5] == values[2] ? 0 : 1;
}
