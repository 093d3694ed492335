// Passing over LEB128 values, and copying out chosen rows, by the top bits alone.
#if defined(LEADBYTE_SIMD_LEB128_SKIP_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEB128_SKIP_INL_H_
#undef LEADBYTE_SIMD_LEB128_SKIP_INL_H_
#else
#define LEADBYTE_SIMD_LEB128_SKIP_INL_H_
#endif

#include <utility>

#include "simd/base/blocks-inl.h"
#include "simd/base/lanes-inl.h"
#include "simd/leb128/portable.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Bit i is set if in[i] is the last byte of a value.
HWY_INLINE std::uint64_t ends_of_64(const std::uint8_t* in) {
  return ~top_bits_of_64(in, [](ByteVector bytes) LEADBYTE_INLINE { return bytes; });
}

/// Finds the starts in one step after another.
class LEB128Starts {
 public:
  HWY_INLINE std::uint64_t next(const std::uint8_t* in) {
    const std::uint64_t ends = ends_of_64(in);
    return ends << 1 | std::exchange(is_start_, ends >> 63);
  }

 private:
  std::uint64_t is_start_ = 1;
};

/// How many values end in kBytes. Each byte of a vector keeps a count of its own.
template <std::size_t kBytes>
HWY_INLINE std::size_t count_ends(const std::uint8_t* in) {
  const ByteLanes d;
  auto counts = Zero(d);
  HWY_UNROLL(16)
  for (std::size_t at = 0; at < kBytes; at += kVectorBytes) {
    if (at % 64 == 0) prefetch_ahead(in + at);
    counts = Sub(counts, where_greater(d, LoadU(d, in + at), Set(d, 0xFF)));
  }
  return sum_of_lanes(SumsOf8(counts));
}

inline Progress skip_leb128(Bytes in, std::size_t values) {
  constexpr std::size_t kStretch = 256;
  std::size_t at = 0;
  std::size_t passed = 0;
  // No more values can end in a stretch than it has bytes.
  for (; in.size() - at >= kStretch && values - passed > kStretch; at += kStretch)
    passed += count_ends<kStretch>(&in[at]);
  for (; in.size() - at >= 64 && passed != values; at += 64) {
    prefetch_ahead(&in[at]);
    const std::uint64_t ends = ends_of_64(&in[at]);
    const std::size_t count = count_ones(ends);
    if (count >= values - passed) return {at + find_set_bit(ends, values - passed - 1) + 1, values};
    passed += count;
  }
  // Back to the start of the value that goes on past the last mask.
  while (at != 0 && in[at - 1] >= 0x80) --at;
  return Progress{at, passed} + portable::skip_leb128(in.subspan(at), values - passed);
}

/// Stops before a row that is too long to decode.
inline Selection select_leb128(Bytes in, std::size_t first_row, std::size_t /*end_row*/, Rows rows,
                               std::uint8_t* out) {
  static_assert(selection_room(1) >= kBlockBytes);
  Selection done;
  LEB128Starts finder;
  for (std::size_t at = 0, row = first_row; in.size() - at >= 64 + kBlockBytes; at += 64) {
    prefetch_ahead(&in[at]);
    const std::uint64_t starts = finder.next(&in[at]);
    const std::size_t count = count_ones(starts);
    while (rows[done.read.values] - row < count) {
      const std::size_t start = at + find_set_bit(starts, rows[done.read.values] - row);
      const std::size_t length = portable::length_in_16(&in[start]);
      if (length > kLongest) return done;
      std::memcpy(out + done.bytes_copied, &in[start], kBlockBytes);
      done = {{start + length, done.read.values + 1}, done.bytes_copied + length};
      if (done.read.values == rows.size()) return done;
    }
    row += count;
  }
  const std::size_t copied = done.read.values;
  const Selection rest = portable::select<skip_leb128>(
      in.subspan(done.read.bytes), copied == 0 ? first_row : rows[copied - 1] + std::size_t{1}, 0,
      rows.subspan(copied), out + done.bytes_copied);
  return {done.read + rest.read, done.bytes_copied + rest.bytes_copied};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
