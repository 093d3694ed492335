// Python's memory, as the library may see it.
#pragma once

#include <nanobind/nanobind.h>

#include <algorithm>
#include <vector>

#include "leadbyte/leadbyte.h"

namespace leadbyte::python {

namespace nb = nanobind;

/// Holds an object's memory, which can then be neither freed nor resized.
class Buffer {
 public:
  explicit Buffer(nb::handle owner) {
    if (PyObject_GetBuffer(owner.ptr(), &view_, PyBUF_STRIDES) != 0) throw nb::python_error{};
  }
  ~Buffer() { PyBuffer_Release(&view_); }
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;

  [[nodiscard]] const Py_buffer& view() const { return view_; }
  [[nodiscard]] std::size_t item_size() const { return static_cast<std::size_t>(view_.itemsize); }

  template <class T>
  [[nodiscard]] std::span<T> as() const {
    return {static_cast<T*>(view_.buf), static_cast<std::size_t>(view_.len) / sizeof(T)};
  }

  /// The elements from index `first` on.
  [[nodiscard]] AnyValues values(ElementType type, std::size_t first = 0) const {
    const MutableBytes rest = as<std::uint8_t>().subspan(first * item_size());
    return {type, rest.data(), rest.size() / item_size()};
  }

 private:
  Py_buffer view_{};
};

/// A kernel may read a byte twice, and could leave its spans if that had changed. But another
/// thread or process can write to any buffer except `bytes` at any time. So the library gets such
/// input a piece at a time, from a copy that stays in the cache.
class Input {
 public:
  static constexpr std::size_t kPieceBytes = 16384;

  Input(nb::handle owner, bool is_encoded) : buffer_(owner) {
    if (is_encoded && buffer_.item_size() != 1)
      throw nb::type_error("data must be a buffer of single bytes");
    if (buffer_.view().ndim != 1 || PyBuffer_IsContiguous(&buffer_.view(), 'C') == 0)
      throw nb::value_error("data must be contiguous, with one dimension");
    PyObject* base = owner.ptr();
    if (PyMemoryView_Check(base)) base = PyMemoryView_GET_BASE(base);
    can_change_ = base == nullptr || !PyBytes_CheckExact(base);
  }

  [[nodiscard]] std::size_t size() const { return buffer_.as<std::uint8_t>().size(); }
  [[nodiscard]] std::size_t item_size() const { return buffer_.item_size(); }

  /// Up to `most` bytes from `offset` on, which hold still until the next call.
  Bytes piece(std::size_t offset, std::size_t most) {
    const Bytes own = buffer_.as<std::uint8_t>().subspan(offset, std::min(most, size() - offset));
    if (!can_change_) return own;
    copy_.assign(own.begin(), own.end());
    return copy_;
  }

  /// Adds up what `read(piece, values_before)` makes of the pieces of an encoded stream. A value
  /// that one piece cuts off starts the next.
  template <class Read>
  Result read_all(const Read& read) {
    Result done;
    for (std::size_t most = can_change_ ? kPieceBytes : size();;) {
      const Bytes bytes = piece(done.bytes, most);
      const bool is_last = done.bytes + bytes.size() == size();
      const Result own = read(bytes, done.values);
      done = {done.bytes + own.bytes, done.values + own.values, own.error};
      const bool goes_on = own ? own.bytes == bytes.size() : own.error == Error::truncated;
      if (is_last || !goes_on) return done;
      if (own.bytes == 0) most *= 2;
    }
  }

  /// Calls `take(piece, ranges, offset)` for batches of lists that lie near each other, while it
  /// returns true. The ranges are moved into the piece, which starts at `offset`. Stops before a
  /// range that lies outside the input.
  template <class Take>
  void for_each_batch(std::span<const ByteRange> lists, const Take& take) {
    constexpr std::size_t kWidestGap = 256;
    constexpr std::size_t kSpareBytes = 320;  // with which the last lists are decoded faster
    std::array<ByteRange, 512> batch;
    while (!lists.empty()) {
      const std::size_t first = lists[0].offset;
      std::size_t end = first;
      std::size_t count = 0;
      for (const auto [offset, bytes] : lists.first(std::min(lists.size(), batch.size()))) {
        if (offset > size() || bytes > size() - offset) break;
        const bool is_near =
            offset >= first && offset <= end + kWidestGap && offset + bytes <= first + kPieceBytes;
        if (can_change_ && count != 0 && !is_near) break;
        batch[count++] = {can_change_ ? offset - first : offset, bytes};
        end = std::max(end, offset + bytes);
      }
      if (count == 0) return;
      const Bytes bytes = can_change_ ? piece(first, end - first + kSpareBytes) : piece(0, size());
      if (!take(bytes, std::span{batch}.first(count), can_change_ ? first : 0)) return;
      lists = lists.subspan(count);
    }
  }

 private:
  Buffer buffer_;
  bool can_change_ = true;
  std::vector<std::uint8_t> copy_;
};

}  // namespace leadbyte::python
