// Little-endian arrays.
#pragma once

#include <bit>
#include <cstring>
#include <string>

#include "tools/command/failure.h"
#include "tools/command/source.h"

namespace leadbyte::tools {

/// Converts either way between this machine's byte order and little-endian.
template <class T>
void swap_if_big_endian(std::span<T> values) {
  if constexpr (std::endian::native == std::endian::big) {
    for (T& value : values) std::ranges::reverse(std::as_writable_bytes(std::span{&value, 1}));
  }
}

template <class T>
class RawReader {
 public:
  explicit RawReader(Source& source) : bytes_(source) {
    const std::string_view start = bytes_.ensure(32).substr(0, 32);
    if (start.starts_with("\x93NUMPY") && start.find("{'descr'") != std::string_view::npos) {
      throw Failure{
          "this is a .npy file, with a header; save the bare array with NumPy's tofile()"};
    }
  }

  /// Returns the count, which is 0 only at the end.
  std::size_t read(std::span<T> out) {
    const std::string_view bytes = bytes_.ensure(sizeof(T));
    if (bytes.empty()) return 0;
    if (bytes.size() < sizeof(T)) {
      throw Failure{"truncated at byte offset " + std::to_string(bytes_.offset()) +
                    ", value index " + std::to_string(bytes_.offset() / sizeof(T)) +
                    ": the input's size is not a multiple of " + std::to_string(sizeof(T)) +
                    " bytes"};
    }
    out = out.first(std::min(out.size(), bytes.size() / sizeof(T)));
    std::memcpy(out.data(), bytes.data(), out.size_bytes());
    bytes_.consume(out.size_bytes());
    swap_if_big_endian(out);
    return out.size();
  }

 private:
  Lookahead bytes_;
};

}  // namespace leadbyte::tools
