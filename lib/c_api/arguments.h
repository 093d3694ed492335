// Checks the arguments of the C API, and turns them into those of the C++ API.
#pragma once

#include <new>

#include "format_list.h"
#include "leadbyte/c_api.h"
#include "leadbyte/column.h"
#include "scalar/elements.h"

namespace leadbyte::c_api {

inline constexpr leadbyte_result kRefused{0, 0, LEADBYTE_ERROR_INVALID_ARGUMENT};

#define LEADBYTE_CHECK_ENUMERATOR(format, c_format) \
  static_assert(static_cast<leadbyte_format>(Format::format) == c_format);
LEADBYTE_FOR_EACH_FORMAT(LEADBYTE_CHECK_ENUMERATOR)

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

inline bool is_array(const void* data, std::size_t count, std::size_t alignment) {
  return count == 0 ||
         (data != nullptr && (reinterpret_cast<std::uintptr_t>(data) & (alignment - 1)) == 0);
}

template <class T>
bool is_array(const T* data, std::size_t count) {
  return is_array(data, count, alignof(T));
}

/// Returns `call(values)` for an array of the named type, which is const if `Void` is.
template <class Void, class Call>
leadbyte_result with_values(leadbyte_type type, Void* data, std::size_t count, const Call& call) {
  const auto element = static_cast<ElementType>(type);
  if (static_cast<leadbyte_type>(element) != type || !is_known(element)) return kRefused;
  if (count == 0) data = nullptr;
  const std::size_t alignment = with_type(element, []<class T>(T) { return alignof(T); });
  if (!is_array(data, count, alignment)) return kRefused;
  return to_c(call(BasicAnyValues<Void>{element, data, count}));
}

/// Whether the bytes of a column are well described. Its index is not looked at.
inline bool is_column(const leadbyte_column* column) {
  return column != nullptr && is_known(to_format(column->format)) && is_coding(column->coding) &&
         is_array(column->bytes, column->size);
}

inline EncodedColumn to_column(const leadbyte_column& column) {
  return {
      to_format(column.format), {column.bytes, column.size}, static_cast<Coding>(column.coding)};
}

/// The C++ object that lives in a caller's opaque struct.
template <class Object, class Opaque>
Object& object_in(Opaque* opaque) {
  static_assert(sizeof(Object) <= sizeof(Opaque));
  static_assert(alignof(Object) <= alignof(Opaque));
  static_assert(std::is_trivially_copyable_v<Object>);
  return *std::launder(reinterpret_cast<Object*>(opaque));
}

/// A null pointer stands for the start of a column.
inline SeekEntry to_entry(const leadbyte_seek_entry* entry) {
  return entry == nullptr ? SeekEntry{} : SeekEntry{entry->row, entry->offset, entry->sum};
}

constexpr leadbyte_seek_entry to_c(SeekEntry entry) { return {entry.row, entry.offset, entry.sum}; }

}  // namespace leadbyte::c_api
