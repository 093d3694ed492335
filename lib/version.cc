#include "leadbyte/version.h"

namespace leadbyte {

std::string_view version() noexcept { return LEADBYTE_VERSION; }

}  // namespace leadbyte
