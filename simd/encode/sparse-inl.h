// Encoding one-byte values with a few long ones among them, within blocks, in any format.
#if defined(LEADBYTE_SIMD_ENCODE_SPARSE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_ENCODE_SPARSE_INL_H_
#undef LEADBYTE_SIMD_ENCODE_SPARSE_INL_H_
#else
#define LEADBYTE_SIMD_ENCODE_SPARSE_INL_H_
#endif

#include "simd/kernels.h"
#include "simd/ops/lanes-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Narrows the whole batch to bytes, and copies the stretches between the long values from those:
///
///   values      5    6    3000000000    7
///   bytes      05   06    FF           07
///   written    05   06    .. .. .. .. ..   07
///
/// `codes(i)` gives the vector from value i on, in which those from kLeastLong up are long.
/// `to_byte(codes)` spells a vector of the others, and `write_long(i, out)` writes value i and
/// returns its end. Returns where the batch ends, or null if too many are long.
template <class Lane, std::uint8_t kLeastLong, class Codes, class ToByte, class WriteLong>
HWY_INLINE std::uint8_t* write_sparse(const Codes& codes, const ToByte& to_byte,
                                      const WriteLong& write_long, std::uint8_t* out) {
  const ByteLanes d;
  const LanesOf<std::uint32_t> d32;
  const auto at_most_255 = [&](std::size_t i) LEADBYTE_INLINE {
    auto low = BitCast(d32, codes(i));
    auto high = Zero(d32);
    if constexpr (sizeof(Lane) == 8) {
      const auto second = BitCast(d32, codes(i + kLanes<WordLanes>));
      high = ConcatOdd(d32, second, low);
      low = ConcatEven(d32, second, low);
    }
    return Or(low, Not(where_equal(d32, Or(high, hn::ShiftRight<8>(low)), 0)));
  };
  // A copy takes a whole batch from any place in the first half.
  alignas(kVectorBytes) std::array<std::uint8_t, 2 * kEncodeBatch> bytes{};
  std::uint64_t longs = 0;
  HWY_UNROLL(2)
  for (std::size_t i = 0; i < kEncodeBatch; i += kVectorBytes) {
    const auto narrow = truncated<std::uint8_t, std::uint32_t>(i, at_most_255);
    longs |= top_bits(d, SaturatedSub(narrow, Set(d, kLeastLong - 0x80))) << i;
    Store(to_byte(narrow), d, &bytes[i]);
  }
  if (hwy::PopCount(longs) > in_block::kMostLongInSparseBatch) return nullptr;
  note_path(Path::encode_sparse, kEncodeBatch);
  for (std::size_t from = 0;; longs &= longs - 1) {
    std::memcpy(out, &bytes[from], kEncodeBatch);
    if (longs == 0) return out + (kEncodeBatch - from);
    const std::size_t at = lowest_bit(longs);
    out = write_long(at, out + (at - from));
    from = at + 1;
  }
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
