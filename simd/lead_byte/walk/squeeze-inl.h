// Stage 1 for one-byte values with rare long ones. It copies the input without all but the lead of
// each long value. Stage 2 takes that copy for a run of one-byte values, which it can write with
// aligned stores, and then puts the long ones in their places.
//
//   bytes      05 06 F0 00 00 00 01 07 08      Varlen
//   squeezed   05 06 F0 07 08                  and an outlier: value 2, at byte 2, of length 5
#if defined(LEADBYTE_SIMD_LEAD_BYTE_WALK_SQUEEZE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_WALK_SQUEEZE_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_WALK_SQUEEZE_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_WALK_SQUEEZE_INL_H_
#endif

#include <algorithm>

#include "simd/kernels.h"
#include "simd/lead_byte/walk/outliers.h"
#include "simd/lead_byte/walk/overread.h"
#include "simd/lead_byte/walk/tags-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Bit i is set unless in[i] would be a value of one byte.
template <class Layout>
HWY_INLINE std::uint64_t not_one_byte_bits(const std::uint8_t* in) {
  static_assert(kHasPlainBytes<Layout> && kLengthsRiseWithLead<Layout>,
                "The squeeze and sparse paths need the least bytes, up to 7F, to be their values.");
  return in_general_register(top_bits_of_64(in, [](ByteVector leads) LEADBYTE_INLINE {
    constexpr std::uint8_t kToTopBit = kFirstLead<Layout, 2> - 0x80;
    return kToTopBit == 0 ? leads : SaturatedSub(leads, Set(ByteLanes{}, kToTopBit));
  }));
}

struct Squeezed {
  /// The last mask's copies may pass the window by two masks, and stage 2's loads by as much.
  alignas(64) std::array<std::uint8_t, kSqueezedWindow + 2 * kMaskBytes> bytes;
  OutlierList outliers;
};

/// Takes the masks that begin in in[0, size), up to `wanted` values, a bad outlier, or one that
/// comes too soon. The masks lie 64 bytes apart whatever they hold, so no load waits for the
/// mask before it.
template <class Layout>
HWY_NOINLINE Progress squeeze(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                              Squeezed& squeezed) {
  static_assert((kSqueezedWindow + kMaskBytes + kFirstSqueezeCredit) / kValuesForEachSqueeze <
                OutlierList::kMost);
  wanted = std::min(wanted, kSqueezedWindow);
  OutlierList& outliers = squeezed.outliers;
  outliers.count = 0;
  // The next value's place in the input, and how many bytes before that have been left out.
  std::size_t next = 0;
  std::size_t dropped = 0;
  const auto copy_from = [&](std::size_t at) LEADBYTE_INLINE {
    const ByteLanes d;
    HWY_DASSERT(at - dropped + kMaskBytes <= squeezed.bytes.size());
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < kMaskBytes; i += kVectorBytes)
      StoreU(LoadU(d, in + at + i), d, &squeezed.bytes[at - dropped + i]);
  };
  for (std::size_t mask = 0; mask < size && next - dropped < wanted; mask += kMaskBytes) {
    prefetch_ahead(in + mask);
    std::uint64_t leads = not_one_byte_bits<Layout>(in + mask) & ~std::uint64_t{0} << (next - mask);
    copy_from(next);
    next = mask + kMaskBytes;
    while (leads != 0) {
      const std::size_t bit = lowest_bit(leads);
      const std::size_t at = mask + bit;
      const std::size_t length = kLengths<Layout>[in[at]];
      const bool is_bad = has_bad_second_byte<Layout, Wants::values>(in + at, length);
      if (HWY_UNLIKELY(is_bad || outliers.count * kValuesForEachSqueeze >
                                     at - dropped + kFirstSqueezeCredit)) {
        if (at - dropped < kWorthwhileSqueeze) return {};
        next = at;
        size = 0;
        break;
      }
      outliers.add(at - dropped, at, length);
      dropped += length - 1;
      copy_from(at + length);
      next = std::max(next, at + length);
      leads &= ~std::uint64_t{0} << length << bit;
    }
  }
  const std::size_t count = std::min(wanted, next - dropped);
  const std::span<const Outlier> kept = outliers.among_first(count);
  if (kept.empty()) return {count, count};
  return {kept.back().offset + kept.back().length + (count - kept.back().index - 1), count};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
