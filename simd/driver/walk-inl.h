// The loop that every reading kernel shares. It finds where values lie (stage 1) by the cheapest
// path that suits the input, and hands them to a consumer (stage 2), which has:
//
//   size_t run(in, length, count)     takes values of one length, and returns how many
//   Progress mixed(in, tags, count)   takes values of any lengths
//
// Either may stop short, as it must before a bad value.
#if defined(LEADBYTE_SIMD_DRIVER_WALK_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_DRIVER_WALK_INL_H_
#undef LEADBYTE_SIMD_DRIVER_WALK_INL_H_
#else
#define LEADBYTE_SIMD_DRIVER_WALK_INL_H_
#endif

#include <algorithm>
#include <array>

#include "simd/across_vector/family-inl.h"
#include "simd/driver/find_run-inl.h"
#include "simd/in_block/family-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// FlexDelta's digits take stack, so its windows are smaller.
template <Checks kChecks>
inline constexpr std::size_t kLargestWindow = Family::kLargestWindow / (kChecks.digits ? 2 : 1);

/// How many values of the first one's length start in[0, size), if they are worth the run path.
template <class Layout, Checks kChecks>
HWY_NOINLINE std::size_t worthwhile_run(const std::uint8_t* in, std::size_t size, std::size_t room,
                                        PathChoice<Family>& choice) {
  const std::size_t length = kLengths<Layout>[*in];
  const std::size_t most = std::min(whole_values(std::min(size, Family::kLongestRunBytes), length),
                                    round_down(room, Family::kRunMultiple));
  const std::size_t found = find_run<Layout, kChecks>(in, length, most);
  return found != 0 && (choice.run_is_worthwhile(length, found) || found == most) ? found : 0;
}

template <class Layout, Checks kChecks, class Consumer>
HWY_INLINE Progress take_run(const Family::Input& source, std::size_t room,
                             PathChoice<Family>& choice, Consumer& consumer) {
  const std::size_t found =
      worthwhile_run<Layout, kChecks>(source.next(), source.usable(), room, choice);
  if (found == 0) return {};
  const std::size_t length = kLengths<Layout>[*source.next()];
  const std::size_t count = consumer.run(source.next(), length, found);
  return {count * length, count};
}

template <class Layout, Checks kChecks, class Consumer>
HWY_INLINE Progress take_mixed(const Family::Input& source, std::size_t wanted,
                               Consumer& consumer) {
  alignas(kVectorBytes) std::array<std::uint8_t, Family::kLargestWindow + Family::kSpareTags> tags;
  constexpr std::size_t kDigitRoom =
      kLargestWindow<kChecks> * Layout::kMaxLength + 4 * kVectorBytes;
  alignas(kVectorBytes) std::array<std::uint8_t, kChecks.digits ? kDigitRoom : 1> digits;
  const Tagged tagged = find_tags<Layout, kChecks>(source.next(), source.usable(), wanted,
                                                   tags.data(), digits.data());
  const std::size_t found =
      source.count_within_input(tagged.count, tagged.end, Layout::encoded_length(0));
  const std::size_t count = round_down(std::min(found, wanted), Family::kWindowMultiple);
  // Consumers read whole vectors of tags, and these add nothing to a sum or a check.
  StoreU(Zero(ByteTag{}), ByteTag{}, tags.data() + count);
  return consumer.mixed(kChecks.digits ? digits.data() : source.next(), tags.data(), count);
}

/// Feeds `consumer` up to `wanted` values. Stops somewhat before a bad value, and less than
/// Family::kWindowMultiple values before the end of a good stream.
template <class Layout, Checks kChecks, class Consumer>
HWY_INLINE Progress walk(Bytes in, std::size_t wanted, Consumer& consumer) {
  Family::Input source{in};
  PathChoice<Family> choice;
  std::size_t room = wanted;
  bool shortcut_gave_up = false;
  while (room >= Family::kWindowMultiple && source.left() >= Family::kWindowMultiple) {
    source.pad_if_near_end();
    Progress step;
    // FlexDelta's leads for one length are not one range of bytes.
    if constexpr (!kIsText<Layout>) {
      if (!shortcut_gave_up) step = take_run<Layout, kChecks>(source, room, choice, consumer);
      if (step.values == 0) {
        step = Family::take_shortcut<Layout, kChecks>(source, room, choice, shortcut_gave_up,
                                                      consumer);
      }
    }
    if (step.values == 0) {
      const std::size_t window = std::min({choice.next_window(), kLargestWindow<kChecks>,
                                           round_down(room, Family::kWindowMultiple)});
      step = take_mixed<Layout, kChecks>(source, window, consumer);
      shortcut_gave_up = false;
    }
    if (step.values == 0) break;
    source.advance(step.bytes);
    room -= step.values;
  }
  return {in.size() - source.left(), wanted - room};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
