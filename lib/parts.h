#pragma once

#include "leadbyte/types.h"

namespace leadbyte {

/// A real format is one or two values of an integer format; an integer format is one of itself.
struct Parts {
  Format format;
  std::size_t per_value;
};

constexpr Parts parts_of(Format format) {
  if (format == Format::ubreal || format == Format::ubereal) return {Format::ubinteger, 2};
  return {format == Format::ubratio ? Format::ubnatural : format, 1};
}

}  // namespace leadbyte
