// Checks the arguments of the C API, and turns them into those of the C++ API.
#pragma once

#include "leadbyte/c_api.h"
#include "leadbyte/types.h"

namespace leadbyte::c_api {

inline constexpr leadbyte_result kRefused{0, 0, LEADBYTE_ERROR_INVALID_ARGUMENT};

/// A number that names no format becomes an unknown Format, which every call refuses.
constexpr Format to_format(leadbyte_format format) {
  return static_cast<Format>(format >= 0 && format < 0xFF ? format : 0xFF);
}

constexpr bool is_coding(leadbyte_coding coding) {
  return coding == LEADBYTE_PLAIN || coding == LEADBYTE_DELTA;
}

constexpr leadbyte_error to_c(Error error) { return static_cast<leadbyte_error>(error); }
constexpr leadbyte_result to_c(Result result) {
  return {result.bytes, result.values, to_c(result.error)};
}

template <class T>
bool is_array(const T* data, std::size_t count) {
  return data != nullptr || count == 0;
}

/// Returns `call(span)` for an array of the named type, which is const if `Void` is.
template <class Void, class Call>
leadbyte_result with_values(leadbyte_type type, Void* data, std::size_t count, const Call& call) {
  const auto call_as = [&]<class T>(T) {
    using Element = std::conditional_t<std::is_const_v<Void>, const T, T>;
    if (count == 0) return to_c(call(std::span<Element>{}));
    if (data == nullptr || reinterpret_cast<std::uintptr_t>(data) % alignof(T) != 0) {
      return kRefused;
    }
    return to_c(call(std::span{static_cast<Element*>(data), count}));
  };
  switch (type) {
    case LEADBYTE_U32: return call_as(std::uint32_t{});
    case LEADBYTE_U64: return call_as(std::uint64_t{});
    case LEADBYTE_I32: return call_as(std::int32_t{});
    case LEADBYTE_I64: return call_as(std::int64_t{});
    case LEADBYTE_F64: return call_as(double{});
    default: return kRefused;
  }
}

}  // namespace leadbyte::c_api
