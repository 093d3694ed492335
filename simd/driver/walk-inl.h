// The loop that every reading kernel shares. It finds where values lie (stage 1) by the cheapest
// path that suits the input, and hands them to a consumer (stage 2), which has:
//
//   size_t run(in, length, count)     takes values of one length, and returns how many
//   Progress mixed(in, tags, count)   takes values of any lengths
//
// Either may stop short, as it must before a bad value. A family of kernels chooses among the
// paths, and has:
//
//   kOverread                                    see overread.h
//   kFewestValues                                the walk ends with less room than this
//   Progress take_step(source, room, consumer)   takes the next window, on whichever path suits it
#if defined(LEADBYTE_SIMD_DRIVER_WALK_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_DRIVER_WALK_INL_H_
#undef LEADBYTE_SIMD_DRIVER_WALK_INL_H_
#else
#define LEADBYTE_SIMD_DRIVER_WALK_INL_H_
#endif

#include <algorithm>

#include "simd/driver/find_run-inl.h"
#include "simd/driver/path_choice.h"
#include "simd/driver/source.h"
#include "simd/kernels.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// How many values of the first one's length start in[0, size), if they are worth the run path.
template <class Layout, Checks kChecks, WalkTuning kTuning>
HWY_NOINLINE std::size_t worthwhile_run(const std::uint8_t* in, std::size_t size, std::size_t room,
                                        PathChoice<kTuning>& choice) {
  const std::size_t length = kLengths<Layout>[*in];
  const std::size_t most =
      std::min(whole_values(std::min(size, kTuning.longest_run_bytes), length), room);
  const std::size_t found = find_run<Layout, kChecks>(in, length, most);
  return found != 0 && (choice.run_is_worthwhile(length, found) || found == most) ? found : 0;
}

template <class Layout, Checks kChecks, class Input, class Choice, class Consumer>
HWY_INLINE Progress take_run(const Input& source, std::size_t room, Choice& choice,
                             Consumer& consumer) {
  // FlexDelta's leads for one length are not one range of bytes.
  if constexpr (kIsText<Layout>) {
    return {};
  } else {
    // A run is checked alike whether or not its values are wanted.
    constexpr Checks kRunChecks{false, kChecks.infinities, kChecks.first_infinity};
    const std::size_t found =
        worthwhile_run<Layout, kRunChecks>(source.next(), source.usable(), room, choice);
    if (found == 0) return {};
    const std::size_t length = kLengths<Layout>[*source.next()];
    const std::size_t count = consumer.run(source.next(), length, found);
    note_path(Path::run, count);
    return {count * length, count};
  }
}

/// How many of the tagged values to give to a consumer, which reads whole vectors of tags. The
/// zeros that this puts after them add nothing to a sum or a check.
template <class Layout, class Input>
HWY_INLINE std::size_t close_tags(const Input& source, Tagged tagged, std::size_t wanted,
                                  std::uint8_t* tags) {
  const std::size_t count = std::min(
      wanted, source.count_within_input(tagged.count, tagged.end, Layout::encoded_length(0)));
  StoreU(Zero(ByteLanes{}), ByteLanes{}, tags + count);
  return count;
}

/// Feeds `consumer` up to `wanted` values. Stops somewhat before a bad value, and less than
/// Family::kFewestValues values before the end of a good stream.
template <class Family, class Consumer>
HWY_INLINE Progress walk(Bytes in, std::size_t wanted, Consumer& consumer) {
  Source<Family::kOverread> source{in};
  Family family;
  std::size_t room = wanted;
  while (room >= Family::kFewestValues && source.left() >= Family::kFewestValues) {
    source.pad_if_near_end();
    const Progress step = family.take_step(source, room, consumer);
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
