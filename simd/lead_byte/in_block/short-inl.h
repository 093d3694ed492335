// A step of the short way, for values of any length that are too few to pay for the jump tables.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_SHORT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_SHORT_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_SHORT_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_SHORT_INL_H_
#endif

#include "simd/lead_byte/in_block/leads-inl.h"
#include "simd/lead_byte/portable/decoders.h"
#include "simd/starts/short-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using in_block::kFewValuesForWalk;

/// Takes values that lie within step[0, size), up to a bad one. Each byte's tag is made beforehand,
/// so the next value waits for only one load.
template <class Codec, class Lane>
HWY_INLINE Progress take_few_mixed(const std::uint8_t* step, std::size_t size,
                                   std::span<Lane> out) {
  constexpr Sign kSign = Traits<Codec>::kSign;
  size = std::min(size, kShortStep);
  alignas(kVectorBytes) std::array<std::uint8_t, kShortStep + kVectorBytes> tags;
  HWY_UNROLL(2)
  for (std::size_t at = 0; at < kShortStep; at += kVectorBytes)
    Store(classify<LayoutOf<Codec>, Wants::lengths>(step + at).tags, ByteLanes{}, &tags[at]);
  tags[kShortStep] = 0;
  keep_in_memory(tags);
  Progress done;
  // A bad tag is too long for any step.
  for (std::size_t length = tags[0] + 1U; done.bytes + length <= size && done.values != out.size();
       length = tags[done.bytes] + 1U) {
    const auto word =
        portable::load_word<std::endian::big>(step + done.bytes + kForms<Codec>[length].skipped);
    std::uint64_t code = 0;
    if (HWY_UNLIKELY(!portable::read_code<Codec>(word, length, code) ||
                     !(portable::fits<kSign, Lane>(code))))
      break;
    out[done.values] = static_cast<Lane>(portable::value_of<kSign>(code));
    done = done + Progress{length, 1};
  }
  note_path(Path::few_mixed, done.values);
  return done;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
