// A step of the short way, for values of any length. Both stages work on one vector, in registers.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_SHORT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_SHORT_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_SHORT_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_SHORT_INL_H_
#endif

#include "simd/lead_byte/across_vector/extract-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using across_vector::kFewValuesForWalk;

/// Takes up to 32 values that lie within in[0, size), or none if one of them does not fit.
///
/// Jump tables find them, as in find_tags-inl.h, and each lane counts back from its value's last
/// byte, as in MixedBatch. All jumps past the vector end on its last byte, which is never taken.
template <class Codec, class Lane>
HWY_NOINLINE Progress take_few_mixed(const std::uint8_t* in, std::size_t size, std::span<Lane> out,
                                     Range range) {
  constexpr std::size_t kJumps = 5;
  using Shuffles = MixedShuffles<LaneOrder<std::uint64_t>>;
  const ByteLanes d;
  const auto here = load_table(kBytePlaces);
  const Leads leads = classify<LayoutOf<Codec>, Wants::values>(in);
  auto jump = Min(Add(Add(here, Set(d, 1)), leads.extra), Set(d, kVectorBytes - 1));
  auto starts = Zero(d);
  const std::size_t most = std::min(out.size(), std::size_t{1} << kJumps);
  HWY_UNROLL(5)
  for (std::size_t j = 0; j < kJumps; ++j) {
    // The caller waits for each jump, and j of them find 2^j values.
    if (j >= 2 && most <= 1U << j) break;
    const auto has_bit = TestBit(here, Set(d, static_cast<std::uint8_t>(1U << j)));
    starts = IfThenElse(has_bit, permute(jump, starts), starts);
    jump = permute(jump, jump);
  }
  // A bad tag is too long for any step.
  const auto tags = permute(leads.tags, starts);
  const auto last_bytes = Add(starts, tags);
  const auto end = static_cast<std::uint8_t>(std::min(size, kVectorBytes - 1));
  const std::uint64_t whole = in_general_register(mask_bits(d, Lt(last_bytes, Set(d, end))));
  const std::size_t count = lowest_bit(~whole | std::uint64_t{1} << most);
  if (count == 0) return {};
  alignas(kVectorBytes) std::array<std::uint8_t, kVectorBytes> listed;
  Store(last_bytes, d, listed.data());

  const auto bytes = digits_in<Codec>(LoadU(d, in));
  const auto& forms = kFormsByTag<Codec, std::uint64_t>;
  CheckedValues<Codec, Lane> values{range};
  for (std::size_t i = 0; i < count; i += kLanes<WordLanes>) {
    const WordLanes d64;
    const auto is_taken = FirstN(d64, count - i);
    const auto owners = load_table(Shuffles::kOwners[i / kLanes<WordLanes>]);
    const auto lane_tags = IfThenElseZero(is_taken, BitCast(d64, permute(tags, owners)));
    const auto sources = Sub(permute(last_bytes, owners), load_table(Shuffles::kPlaces));
    const auto raw =
        And(BitCast(d64, permute(bytes, sources)), look_up(forms.masks.data(), lane_tags));
    store_first(
        hn::Rebind<Lane, WordLanes>{},
        values.decode({IfThenElseZero(is_taken, raw), look_up(forms.addends.data(), lane_tags),
                       look_up(forms.spans.data(), lane_tags)}),
        out.size() - i, &out[i]);
  }
  if (!values.all_good()) return {};
  note_path(Path::few_mixed, count);
  return {listed[count - 1] + std::size_t{1}, count};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
