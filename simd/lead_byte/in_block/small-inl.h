// The small path, for values of one or two bytes. Arithmetic on a bit mask finds their starts, and
// they are made in 16-bit lanes, so it does about half of the medium path's work.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_SMALL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_SMALL_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_SMALL_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_SMALL_INL_H_
#endif

#include "simd/lead_byte/codes-inl.h"
#include "simd/lead_byte/walk-inl.h"
#include "simd/shared/starts_in_block-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Calls `take(bytes, starts, place, count)` for the steps that begin in in[0, size), up to
/// `wanted` values or a step that has a longer one. `place` counts the values on from `first`,
/// which is an index or a pointer. Once a step's worth is no longer wanted, `take_last` is called
/// instead.
template <class Layout, class Place, class Take, class TakeLast>
HWY_INLINE Progress find_small(const std::uint8_t* in, std::size_t size, Place first,
                               std::size_t wanted, Take&& take, TakeLast&& take_last) {
  const std::uint8_t* bytes = in;
  Place place = first;
  Starts starts{};
  const auto find_next = [&]() LEADBYTE_INLINE {
    if (bytes >= in + size) return false;
    prefetch_ahead(bytes);
    const Starts next = find_starts(top_bits_of_64(bytes, LeadsFrom<Layout, 2>{}), starts.spill);
    if (HWY_UNLIKELY((next.here & top_bits_of_64(bytes, LeadsFrom<Layout, 3>{})) != 0))
      return false;
    starts = next;
    return true;
  };
  const auto progress = [&](std::size_t more_bytes) LEADBYTE_INLINE {
    return Progress{static_cast<std::size_t>(bytes - in) + more_bytes,
                    static_cast<std::size_t>(place - first)};
  };
  if (wanted >= kStep) {
    for (const Place last = first + (wanted - kStep); place <= last; bytes += kStep) {
      if (!find_next()) return progress(starts.spill);
      take(bytes, starts.here, place, count_ones(starts.here));
      place += count_ones(starts.here);
    }
  }
  for (; place != first + wanted && find_next(); bytes += kStep) {
    const std::size_t count = std::min(count_ones(starts.here), wanted - progress(0).values);
    take_last(bytes, starts.here, place, count);
    place += count;
    if (count < count_ones(starts.here)) return progress(find_set_bit(starts.here, count));
  }
  return progress(starts.spill);
}

/// Both stages.
template <class Codec, class Lane>
HWY_NOINLINE Progress store_small(const std::uint8_t* in, std::size_t size, std::span<Lane> out) {
  const auto store = [](const std::uint8_t* bytes, std::uint64_t starts, Lane* to,
                        std::size_t /*count*/) LEADBYTE_INLINE {
    take_twos<kStep, kIsSigned<Codec>, std::endian::big>(bytes, starts, SmallValues<Codec>{}, to);
  };
  const auto store_exactly = [&](const std::uint8_t* bytes, std::uint64_t starts, Lane* to,
                                 std::size_t count) LEADBYTE_INLINE {
    alignas(kVectorBytes) std::array<Lane, kStep> spare;
    store(bytes, starts, spare.data(), count);
    std::copy_n(spare.begin(), count, to);
  };
  return find_small<LayoutOf<Codec>>(in, size, out.data(), out.size(), store, store_exactly);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
