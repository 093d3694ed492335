// The seek calls, on an index of either the C++ API's entries or the C API's.
#pragma once

#include <cstring>

#include "leadbyte/seek.h"

namespace leadbyte {

/// Copies each entry out as it is read, so that no entry is accessed as another type.
class IndexView {
 public:
  template <class Entry>
  IndexView(const Entry* entries, std::size_t count)
      : bytes_(reinterpret_cast<const std::byte*>(entries)), size_(count) {
    static_assert(sizeof(Entry) == sizeof(SeekEntry));
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  SeekEntry operator[](std::size_t i) const {
    SeekEntry entry;
    std::memcpy(&entry, bytes_ + i * sizeof entry, sizeof entry);
    return entry;
  }

  [[nodiscard]] SeekEntry back() const { return (*this)[size_ - 1]; }

 private:
  const std::byte* bytes_;
  std::size_t size_;
};

SeekResult seek_row(const EncodedColumn& column, IndexView index, std::uint64_t row);
/// `Key` is uint64_t or int64_t.
template <class Key>
SeekResult seek_key(const EncodedColumn& column, IndexView index, Key key);
ColumnPart seek_part(const EncodedColumn& column, IndexView index, std::size_t part,
                     std::size_t parts);

}  // namespace leadbyte
