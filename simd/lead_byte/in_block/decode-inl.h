// Which path the in-block family takes next, and its consumer that stores values.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_DECODE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_DECODE_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_DECODE_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_DECODE_INL_H_
#endif

#include <algorithm>
#include <utility>

#include "simd/chunks.h"
#include "simd/lead_byte/in_block/extract-inl.h"
#include "simd/lead_byte/in_block/medium-inl.h"
#include "simd/lead_byte/in_block/small-inl.h"
#include "simd/lead_byte/portable.h"
#include "simd/lead_byte/walk-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Stage 2, for the paths of this family.
template <class Consumer>
concept InBlockConsumer = TakesWindows<Consumer> &&
    requires(Consumer consumer, const std::uint8_t* in, std::size_t size, std::size_t wanted) {
  // These take what find_small and find_medium find.
  { consumer.small(in, size, wanted) } -> std::same_as<Progress>;
  { consumer.medium(in, size, wanted) } -> std::same_as<Progress>;
  // One value of this size. False if it is bad or does not fit.
  { consumer.single(in, size) } -> std::same_as<bool>;
  // If true, the walk ends where neither a run nor the small path suits.
  { Consumer::kIsNarrow } -> std::convertible_to<bool>;
};

template <class Layout, Wants kWants>
class Family {
 public:
  static constexpr std::size_t kOverread = in_block::kOverread;
  /// FlexDelta has only the mixed path, which takes four values at a time.
  static constexpr std::size_t kFewestValues = kIsText<Layout> ? kQuad : 1;

  HWY_INLINE Family(Bytes /*in*/, std::size_t /*wanted*/) {}

  template <InBlockConsumer Consumer>
  HWY_INLINE Progress take_window(const Source<kOverread>& source, std::size_t room,
                                  Consumer& consumer) {
    const Path path = std::exchange(next_, Path::run);
    if constexpr (kIsText<Layout>) {
      return take_mixed(source, room, consumer);
    } else {
      Progress taken;
      if (path == Path::run) taken = take_run_or_small(source, room, consumer);
      if constexpr (!Consumer::kIsNarrow) {
        if (path == Path::mixed) taken = take_mixed(source, room, consumer);
        if (taken.values == 0) taken = take_medium(source, room, consumer);
      }
      return taken;
    }
  }

 private:
  using Input = Source<kOverread>;

  template <class Consumer>
  HWY_INLINE Progress take_run_or_small(const Input& source, std::size_t room, Consumer& consumer) {
    if (room >= kRunStep) {
      const Progress run = take_run<Layout>(source, room, choice_, consumer);
      if (run.values != 0) return run;
    }
    const std::size_t wanted = std::min(room, in_block::kWalk.largest_window);
    const std::size_t size = source.unpadded(kStep);
    const Progress taken = consumer.small(source.next(), size, wanted);
    note_path(Path::small, taken.values);
    if (taken.values != 0 && taken.values < wanted && taken.bytes < size) next_ = Path::medium;
    if (taken.values >= in_block::kWalk.smallest_window) choice_.shrink_window();
    return taken;
  }

  /// Takes whole groups, and singly a long value or the last few before the end.
  template <class Consumer>
  HWY_INLINE Progress take_medium(const Input& source, std::size_t room, Consumer& consumer) {
    const std::uint8_t* const in = source.next();
    const std::size_t size = source.unpadded(kGroupReach - 1);
    const std::size_t wanted = std::min(room, choice_.next_window());
    Progress done;
    // `cost` is how many values it takes to pay for the long ones so far.
    for (std::size_t cost = 0; done.values < wanted && done.bytes < source.usable();) {
      const std::size_t length = kLengths<Layout>[in[done.bytes]];
      const bool has_room = wanted - done.values >= kGroupBytes;
      if (!has_room && wanted < room) break;
      if (length <= kLongestMedium && has_room && done.bytes < size) {
        // One-byte values between two long ones make a run, at half the cost of a restart.
        const std::size_t most = std::min(wanted - done.values, size - done.bytes);
        const bool tries_run = kWants == Wants::values && cost != 0 && most >= kRunStep;
        const std::size_t run = tries_run ? find_run<Layout>(in + done.bytes, 1, most) : 0;
        if (run != 0 && kLengths<Layout>[in[done.bytes + run]] > kLongestMedium) {
          note_path(Path::run, consumer.run(in + done.bytes, 1, run));
          done = done + Progress{run, run};
          cost -= in_block::kValuesForEachLong / 2;
          continue;
        }
        const Progress groups =
            consumer.medium(in + done.bytes, size - done.bytes, wanted - done.values);
        if (groups.values == 0) break;
        note_path(Path::medium, groups.values);
        done = done + groups;
        continue;
      }
      if (length > source.left() - done.bytes ||
          has_bad_second_byte<Layout, kWants>(in + done.bytes, length) ||
          !consumer.single(in + done.bytes, length))
        break;
      note_path(Path::single, 1);
      done = done + Progress{length, 1};
      if (length > kLongestMedium &&
          std::exchange(cost, cost + in_block::kValuesForEachLong) > done.values) {
        next_ = Path::mixed;
        break;
      }
    }
    return done;
  }

  template <class Consumer>
  HWY_INLINE Progress take_mixed(const Input& source, std::size_t room, Consumer& consumer) {
    // FlexDelta's digits take stack, so its windows are smaller.
    constexpr bool kHasDigits = kMakesDigits<Layout, kWants>;
    constexpr std::size_t kWindow = kLargestWindow / (kHasDigits ? 2 : 1);
    constexpr std::size_t kDigitRoom = kWindow * Layout::kMaxLength + 4 * in_block::kWidestVector;
    alignas(kVectorBytes) std::array<std::uint8_t, kWindow + in_block::kWidestVector> tags;
    alignas(kVectorBytes) std::array<std::uint8_t, kHasDigits ? kDigitRoom : 1> digits;
    const std::size_t wanted = std::min({room, choice_.next_window(), kWindow});
    const Tagged tagged = find_tags<Layout, kWants>(source.next(), source.usable(), wanted,
                                                    tags.data(), digits.data());
    const std::size_t count = close_tags<Layout>(source, tagged, wanted, tags.data());
    if (count < kQuad) return {};
    note_path(Path::mixed, count);
    return consumer.mixed(kHasDigits ? digits.data() : source.next(), tags.data(), count);
  }

  PathChoice<in_block::kWalk> choice_;
  /// The first path that the next window tries. One that has just stopped would only stop again.
  Path next_ = Path::run;
};

/// Widens lanes that lie at_end_of the output, to its start.
template <bool kHasSign, class Narrow>
HWY_NOINLINE void widen_in_place(std::span<const Narrow> lanes, std::uint64_t* out) {
  constexpr std::size_t kCount = kBlockBytes / sizeof(Narrow);
  const std::size_t whole = round_down(lanes.size(), kCount);
  HWY_UNROLL(4)
  for (std::size_t i = 0; i < whole; i += kCount) {
    const auto block = LoadDup128(LanesOf<Narrow>{}, &lanes[i]);
    if constexpr (kIsOneBlock<ByteLanes> && sizeof(Narrow) == 4) {
      const LanesOf<Narrow> d;
      const auto high = kHasSign ? where_negative(d, block) : Zero(d);
      StoreU(BitCast(WordLanes{}, InterleaveLower(d, block, high)), WordLanes{}, out + i);
      StoreU(BitCast(WordLanes{}, InterleaveUpper(d, block, high)), WordLanes{}, out + i + 2);
    } else {
      store_widened<kHasSign, Narrow>(BitCast(ByteLanes{}, block), out + i);
    }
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
  /// of 64-bit lanes. So 64-bit values are widened afterwards from lanes of the type `Made`.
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
