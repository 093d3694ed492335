// The in-block family's consumer that stores values.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_DECODE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_DECODE_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_DECODE_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_DECODE_INL_H_
#endif

#include "simd/chunks.h"
#include "simd/lead_byte/in_block/store_mixed-inl.h"
#include "simd/lead_byte/in_block/store_run-inl.h"
#include "simd/lead_byte/portable_decode.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Widens lanes that lie at_end_of the output, to its start.
template <bool kHasSign, class Narrow>
HWY_NOINLINE void widen_in_place(std::span<const Narrow> lanes, std::uint64_t* out) {
  constexpr std::size_t kCount = kBlockBytes / sizeof(Narrow);
  const std::size_t whole = round_down(lanes.size(), kCount);
  HWY_UNROLL(4)
  for (std::size_t i = 0; i < whole; i += kCount) {
    const auto block = BitCast(ByteLanes{}, LoadDup128(LanesOf<Narrow>{}, &lanes[i]));
    store_widened<kHasSign, Narrow>(block, out + i);
  }
  for (std::size_t i = whole; i < lanes.size(); ++i)
    out[i] = portable::extended(lanes[i], kHasSign);
}

/// Into 8 or 16 bits it takes only the values that are no longer than a lane, since the others
/// would gain nothing over a pass through 32 bits.
template <class Codec, class Lane>
class StoreValues {
 public:
  static constexpr bool kIsNarrow = sizeof(Lane) < 4;

  HWY_INLINE StoreValues(Lane* out, Range range) : out_(out), range_(range) {}

  HWY_INLINE std::size_t run(const std::uint8_t* in, std::size_t length, std::size_t count) {
    if (length == 1) {
      store_byte_run<kSign>(in, count, out_);
    } else if (length <= sizeof(Lane)) {
      if constexpr (sizeof(Lane) > 1) store_trusted_run<Codec>(in, length, count, out_);
    } else {
      // A run of values that do not fit would be decoded whole before that shows.
      bool fits = false;
      if constexpr (!kIsNarrow)
        fits = read(in, length, *out_) && store_checked_run<Codec>(in, length, count, range_, out_);
      if (!fits) return 0;
    }
    out_ += count;
    return count;
  }

  HWY_INLINE Progress small(const std::uint8_t* in, std::size_t size, std::size_t wanted) {
    if constexpr (sizeof(Lane) == 1) {
      return {};
    } else {
      using Made = std::conditional_t<sizeof(Lane) == 8, std::uint16_t, Lane>;
      return through<Made>(store_small<MediumTwinOf<Codec>, Made>, in, size, wanted);
    }
  }

  HWY_INLINE Progress medium(const std::uint8_t* in, std::size_t size, std::size_t wanted) {
    return through<std::uint32_t>(store_medium<MediumTwinOf<Codec>>, in, size, wanted);
  }

  HWY_INLINE bool single(const std::uint8_t* in, std::size_t length) {
    if (!read(in, length, *out_)) return false;
    ++out_;
    return true;
  }

  HWY_INLINE Progress mixed(const std::uint8_t* in, std::uint8_t* tags, std::size_t count) {
    const Progress taken = store_mixed<Codec>(in, tags, count, range_, out_);
    out_ += taken.values;
    return taken;
  }

 private:
  static constexpr Sign kSign = Traits<Codec>::kSign;

  /// A group gets eight lanes however few values start in it, which would waste too many stores
  /// of 64-bit lanes. So those are widened afterwards from lanes of the type `Made`.
  template <class Made, class Path>
  HWY_INLINE Progress through(Path path, const std::uint8_t* in, std::size_t size,
                              std::size_t wanted) {
    const std::span<Made> lanes = at_end_of<Made>(std::span{out_, wanted});
    const Progress taken = path(in, size, lanes);
    if constexpr (sizeof(Made) < sizeof(Lane))
      widen_in_place<kIsSigned<Codec>, Made>(lanes.first(taken.values), out_);
    out_ += taken.values;
    return taken;
  }

  /// One value, whose second byte has been checked.
  HWY_INLINE bool read(const std::uint8_t* in, std::size_t length, Lane& out) const {
    const std::uint64_t word =
        portable::load_word<std::endian::big>(in + kSkippedByTag<Codec>[length - 1]);
    std::uint64_t code = 0;
    const bool is_good = portable::read_code<Codec>(word, length, code);
    out = static_cast<Lane>(portable::value_of<kSign>(code));
    const bool is_signed =
        kIsTwosComplement<Codec> || (!kIsSigned<Codec> && range_ == Range::with_sign);
    return is_good && portable::extended(static_cast<Lane>(code), is_signed) == code;
  }

  Lane* out_;
  Range range_;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
