// What both families' readers of the lead-byte formats share: tags, the run path and the walk. A
// family finds where values lie (stage 1) by the cheapest path that suits the input, and hands them
// to a consumer (stage 2). Each family has:
//
//   Family(in, wanted)
//   kOverread                                    see source.h
//   kFewestValues                                the walk ends with less room than this
//   Progress take_window(source, room, consumer) takes the next window, on whichever path suits it
#if defined(LEADBYTE_SIMD_LEAD_BYTE_WALK_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_WALK_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_WALK_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_WALK_INL_H_
#endif

#include <algorithm>
#include <bit>
#include <concepts>

#include "simd/base/lanes-inl.h"
#include "simd/kernels.h"
#include "simd/lead_byte/forms.h"
#include "simd/lead_byte/source.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

// Stage 1 describes each value by one byte, its tag: the length less one, and a flag.
inline constexpr std::uint8_t kTagLengthBits = 0x0F;
/// The value is invalid or its length is not the tag's, so later tags mean nothing.
inline constexpr std::uint8_t kTagBad = 0x80;

template <class Layout, Wants kWants>
inline constexpr bool kMayBeBad = kIsText<Layout> || kChecksSecondByte<Layout, kWants>;

/// kTagBad, or within blocks all ones, for each value that has_bad_second_byte. Their lengths less
/// one are `extra`, and their second bytes start at `seconds`.
template <class Layout, Wants kWants>
HWY_INLINE ByteVector where_bad(ByteVector extra, const std::uint8_t* seconds) {
  const ByteLanes d;
  if constexpr (!kChecksSecondByte<Layout, kWants>) return Zero(d);
  constexpr SecondByteRule kRule = Traits<Layout>::kSecondByte;
  constexpr auto kLeastExtra = static_cast<std::uint8_t>(kRule.from_length - 1);
  if constexpr (kPermutesAcrossVector) {
    // A comparison would compete with the permutes, so saturating additions set the top bits.
    const auto applies = SaturatedAdd(extra, Set(d, static_cast<std::uint8_t>(0x80 - kLeastExtra)));
    const auto is_not_zero = SaturatedAdd(LoadU(d, seconds), Set(d, 0x7F));
    const auto bad = kRule.must_be_zero ? And(is_not_zero, applies) : AndNot(is_not_zero, applies);
    return And(bad, Set(d, kTagBad));
  } else {
    const auto applies =
        where_greater(d, extra, Set(d, static_cast<std::uint8_t>(kLeastExtra - 1)));
    const auto is_zero = where_equal(d, LoadU(d, seconds), 0);
    return kRule.must_be_zero ? AndNot(is_zero, applies) : And(is_zero, applies);
  }
}

/// Sets the top bit of each byte that would lead a value of kLength bytes or more.
template <class Layout, std::size_t kLength>
struct LeadsFrom {
  static_assert(
      kHasPlainBytes<Layout> && kLengthsRiseWithLead<Layout> && kHasLengthsUpTo<Layout, 3>,
      "The small path needs values of one, two and three bytes, whose leads come in that order.");

  HWY_INLINE ByteVector operator()(ByteVector leads) const {
    constexpr std::uint8_t kToTopBit = kFirstLead<Layout, kLength> - 0x80;
    return kToTopBit == 0 ? leads : SaturatedSub(leads, Set(ByteLanes{}, kToTopBit));
  }
};

constexpr std::size_t run_prefetch_distance(std::size_t length) {
  return kRunPrefetchBytes * (length + 1);
}

/// Where the last of the tagged values ends, and how many there are.
struct Tagged {
  std::size_t end;
  std::size_t count;
};

// Stage 1 for a run of one length: guess the stride, and check all the leads at once.

/// How many of the next values have this length and a good second byte, up to `most`.
template <class Layout>
HWY_INLINE std::size_t find_run(const std::uint8_t* in, std::size_t length, std::size_t most) {
  static_assert(kLengthsRiseWithLead<Layout>,
                "The run path needs the leads of each length to be one range of bytes.");
  const LanesOf<std::uint8_t> d;
  const auto& pattern = kRunPatterns<Layout, kVectorBytes>[length];
  const auto least = Load(d, pattern.least.data());
  const auto span = Load(d, pattern.span.data());
  const std::size_t stride = pattern.stride;
  const auto misfits_at = [&](std::size_t at) LEADBYTE_INLINE {
    return SaturatedSub(Sub(LoadU(d, in + at), least), span);
  };

  constexpr std::size_t kNone = ~std::size_t{0};
  const auto first_misfit = [&](ByteVector misfits, std::size_t at) LEADBYTE_INLINE {
    const std::uint64_t bits = byte_bits(Ne(misfits, Zero(d)));
    return (at + static_cast<std::size_t>(std::countr_zero(bits)) / kBitsPerByte) |
           (0 - std::size_t{bits == 0});
  };

  const std::size_t size = most * length;
  // Most columns have no runs, and the first vector tells.
  std::size_t end = first_misfit(misfits_at(0), 0);
  std::size_t at = stride;
  for (; end == kNone && at + 3 * stride < size; at += 4 * stride) {
    for (std::size_t line = 0; line < 4 * kVectorBytes; line += 64)
      prefetch_ahead(in + at + line, run_prefetch_distance(length));
    const std::array misfits{misfits_at(at), misfits_at(at + stride), misfits_at(at + 2 * stride),
                             misfits_at(at + 3 * stride)};
    if (HWY_LIKELY(all_zero(d, Or(Or(misfits[0], misfits[1]), Or(misfits[2], misfits[3])))))
      continue;
    // The least position among all four needs no branch on which of them has the misfit.
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < misfits.size(); ++i)
      end = std::min(end, first_misfit(misfits[i], at + i * stride));
  }
  for (; end == kNone && at < size; at += stride) end = first_misfit(misfits_at(at), at);
  return end >= size ? most : whole_values(end, length);
}

/// Decides when a run of one length is worth its own path, and how many values a slower path takes
/// before the walk tries the quicker ones again.
///
/// A run saves time in proportion to its bytes, but entering and leaving it costs a few
/// mispredicted branches. So runs in succession share a credit, in bytes. With a cost of 128, a run
/// of 900 bytes leaves 772, which pays for the single odd value after it, and so the next long run
/// is reached without another path. A stream of brief runs never gets any credit.
template <WalkTuning kTuning>
class PathChoice {
 public:
  bool run_is_worthwhile(std::size_t length, std::size_t count) {
    const std::size_t saving = count * length / (length <= 2 ? kTuning.small_value_speed_up : 1);
    const bool is_worthwhile = credit_ + saving >= kTuning.run_cost;
    // Even a few long values of one length hint at more, where a large window would cost dearly.
    if (is_worthwhile || (length > kLongestMedium && count >= kQuad)) shrink_window();
    if (is_worthwhile)
      credit_ = std::min(credit_ + saving - kTuning.run_cost, kMostRunCredit * kTuning.run_cost);
    return is_worthwhile;
  }

  /// Windows grow while nothing better is found.
  std::size_t next_window() {
    const std::size_t window = window_;
    window_ = std::min(2 * window_, kTuning.largest_window);
    credit_ = 0;
    return window;
  }

  /// For when the input has shown that it suits another path.
  void shrink_window() { window_ = kTuning.smallest_window; }

 private:
  std::size_t credit_ = 0;
  std::size_t window_ = kTuning.first_window;
};

/// Stage 2, for the paths that both families have. It may take fewer values than it is offered, as
/// it must before a bad one.
template <class Consumer>
concept TakesWindows = requires(Consumer consumer, const std::uint8_t* in, std::uint8_t* tags,
                                std::size_t length, std::size_t count) {
  // Values of one length. Says how many it took.
  { consumer.run(in, length, count) } -> std::same_as<std::size_t>;
  // Values of any lengths, with a tag for each.
  { consumer.mixed(in, tags, count) } -> std::same_as<Progress>;
};

/// How many values of the first one's length start in[0, size), if they are worth the run path.
template <class Layout, WalkTuning kTuning>
HWY_NOINLINE std::size_t worthwhile_run(const std::uint8_t* in, std::size_t size, std::size_t room,
                                        PathChoice<kTuning>& choice) {
  const std::size_t length = kLengths<Layout>[*in];
  const std::size_t most =
      std::min(whole_values(std::min(size, kTuning.longest_run_bytes), length), room);
  const std::size_t found = find_run<Layout>(in, length, most);
  return found != 0 && (choice.run_is_worthwhile(length, found) || found == most) ? found : 0;
}

template <class Layout, class Input, class Paths, TakesWindows Consumer>
HWY_INLINE Progress take_run(const Input& source, std::size_t room, Paths& choice,
                             Consumer& consumer) {
  // FlexDelta's leads for one length are not one range of bytes.
  if constexpr (kIsText<Layout>) {
    return {};
  } else {
    const std::size_t found = worthwhile_run<Layout>(source.next(), source.usable(), room, choice);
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
template <class Family, TakesWindows Consumer>
HWY_INLINE Progress walk(Bytes in, std::size_t wanted, Consumer& consumer) {
  Source<Family::kOverread> source{in};
  Family family{in, wanted};
  std::size_t room = wanted;
  while (room >= Family::kFewestValues && source.left() >= Family::kFewestValues) {
    source.pad_if_near_end();
    const Progress window = family.take_window(source, room, consumer);
    if (window.values == 0) break;
    HWY_DASSERT(window.values <= room && window.values <= window.bytes &&
                window.bytes <= source.left());
    source.advance(window.bytes);
    room -= window.values;
  }
  return {in.size() - source.left(), wanted - room};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
