// Classifying leads across the vector, and the small path.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_SMALL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_SMALL_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_SMALL_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_SMALL_INL_H_
#endif

#include <algorithm>
#include <utility>

#include "simd/base/lanes-inl.h"
#include "simd/kernels.h"
#include "simd/lead_byte/forms.h"
#include "simd/lead_byte/walk-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

// What each byte of a vector would say if it were a lead.

/// A byte that is foreign to FlexDelta is bad, and has the shortest length.
template <class Layout>
alignas(64) inline constexpr auto kTagsByLead = by_byte([](std::uint8_t lead) {
  return Layout::length(lead) == 0 ? kTagBad + 1 : Layout::length(lead) - 1;
});

struct Leads {
  ByteVector extra;  ///< The length less one.
  ByteVector tags;
};

template <class Layout, Wants kWants>
HWY_INLINE Leads classify(const std::uint8_t* in) {
  static_assert(
      kFollowsLeadRule<Layout>,
      "The mixed path needs each lead to give the length that the format's LeadRule says.");
  const ByteLanes d;
  const auto leads = LoadU(d, in);
  if constexpr (kIsText<Layout>) {
    const auto bad = Set(d, kTagBad);
    const auto tags = OrAnd(look_up_128(kTagsByLead<Layout>.data(), leads), leads, bad);
    return {AndNot(bad, tags), tags};
  } else {
    auto extra = SaturatedSub(leads, Set(d, kFirstLead<Layout, 2> - 1));
    if constexpr (Traits<Layout>::kLeadRule == LeadRule::leading_ones) {
      // The lookup ignores a lead's top bit, so it is right only from 0x80 up. There the
      // subtraction gives at least as much, and below 0x80 it gives the right 0. So the lesser is
      // always right.
      extra = Min(look_up_128(kTagsByLead<Layout>.data() + 0x80, leads), extra);
    }
    return {extra, Or(extra, where_bad<Layout, kWants>(extra, in + 1))};
  }
}

/// Bit i is set if bytes[i] is kLeast or more.
template <std::uint8_t kLeast>
HWY_INLINE std::uint64_t bits_from(ByteVector bytes) {
  const ByteLanes d;
  return in_general_register(kLeast == 0x80 ? top_bits(d, bytes)
                                            : mask_bits(d, Gt(bytes, Set(d, kLeast - 1))));
}

/// Makes FlexDelta's characters digits, and leaves the bytes of any other format as they are.
template <class Codec>
HWY_INLINE ByteVector digits_in(ByteVector bytes) {
  if constexpr (!kIsText<Codec>) return bytes;
  return OrAnd(look_up_128(kDigits.data(), bytes), bytes, Set(ByteLanes{}, kForeignDigit));
}

// Stage 1 for values of up to three bytes, whose starts come from arithmetic on bit masks.

/// Bit i is set if a value that started at in[i] would take kLength bytes or more, or
/// be a text with a foreign character. `leads` has been loaded from `in`.
template <class Layout, std::size_t kLength = 3>
HWY_INLINE std::uint64_t outlier_bits(ByteVector leads, const std::uint8_t* in) {
  const ByteLanes d;
  if constexpr (kIsText<Layout>) {
    leads =
        OrAnd(digits_in<Layout>(leads), digits_in<Layout>(LoadU(d, in + 1)), Set(d, kForeignDigit));
    return bits_from<Layout::first_digit(kLength)>(leads);
  } else {
    static_assert(
        kHasPlainBytes<Layout> && kLengthsRiseWithLead<Layout> && kHasLengthsUpTo<Layout, 4>,
        "The small path needs values of one to four bytes, whose leads come in that order.");
    return bits_from<kFirstLead<Layout, kLength>>(leads);
  }
}

using across_vector::kThrees;

/// Passes over one vector after another, and finds the starts in each.
template <class Layout, Wants kWants>
class SmallFinder {
 public:
  /// It takes vectors that begin in in[from.end, size), until it has `wanted` values.
  HWY_INLINE SmallFinder(const std::uint8_t* in, std::size_t size, std::size_t wanted, Tagged from)
      : in_(in),
        end_(in + size),
        wanted_(wanted),
        from_(from),
        next_(in + from.end),
        count_(from.count) {
    classify_next();
  }

  [[nodiscard]] HWY_INLINE bool goes_on() const { return next_ < end_ && count_ < wanted_; }
  [[nodiscard]] HWY_INLINE const std::uint8_t* next() const { return next_; }
  [[nodiscard]] HWY_INLINE std::size_t count() const { return count_; }
  [[nodiscard]] HWY_INLINE Tagged found() const {
    return {static_cast<std::size_t>(next_ - in_) + count_ones(hidden_), count_};
  }

  /// False if the next vector has an outlier.
  HWY_INLINE bool find(Starts& starts) const {
    starts = find_starts(multibyte_leads_, kIsText<Layout> ? 0 : hidden_);
    return (starts.here & outliers_) == 0;
  }

  /// A three-byte value also hides its third byte, which `find_starts` cannot work out. So this
  /// guesses which three-byte leads are true, hides their third bytes, and finds the starts. If the
  /// three-byte leads among those are the guess, they are right. Otherwise they make a new guess,
  /// which is right at least one value further. With bit 0 on the left:
  ///
  ///   bytes          05 C0 A9 E0 07 81 82 C1 00 00 09      Varlen
  ///   three_leads     0  1  0  1  0  0  0  1  0  0  0      or longer
  ///   first guess     0  1  0  0  0  0  0  0  0  0  0      those that no earlier byte could hide
  ///   starts          1  1  0  0  1  1  0  1  0  1  1
  ///   second guess    0  1  0  0  0  0  0  1  0  0  0
  ///   starts          1  1  0  0  1  1  0  1  0  0  1      which agree with it
  ///
  /// False if the vector has another kind of outlier, or the masks have stopped paying. Not for
  /// text.
  HWY_INLINE bool find_with_threes(Starts& starts, std::uint64_t& threes) {
    const ByteLanes d;
    const std::uint64_t three_leads = outliers_;
    threes = three_leads & ~(multibyte_leads_ << 1 | three_leads << 2) & ~hidden_;
    starts = find_starts(multibyte_leads_, hidden_ | threes << 2);
    while (HWY_UNLIKELY((starts.here & three_leads) != threes)) {
      if (!can_pay_for_setback(1)) return false;
      threes = starts.here & three_leads;
      starts = find_starts(multibyte_leads_, hidden_ | threes << 2);
    }
    if (HWY_UNLIKELY(count_ones(starts.here) < kThrees.fewest_values) && !can_pay_for_setback(2))
      return false;
    starts.spill |= threes >> 62;
    std::uint64_t misfits = outlier_bits<Layout, 4>(LoadU(d, next_), next_);
    if constexpr (kChecksSecondByte<Layout, kWants> && Traits<Layout>::kSecondByte.from_length <= 3)
      misfits |= threes & bits_from<kTagBad>(where_bad<Layout, kWants>(Set(d, 2), next_ + 1));
    return (starts.here & misfits) == 0;
  }

  /// Moves on to the next vector.
  HWY_INLINE void pass(Starts starts) {
    prefetch_ahead(next_);
    next_ += kVectorBytes;
    classify_next();
    count_ += count_ones(starts.here);
    hidden_ = starts.spill;
    note_path(Path::small, count_ones(starts.here));
  }

 private:
  /// Works out what the values so far have earned only now, so that a step without a setback does
  /// no bookkeeping.
  HWY_INLINE bool can_pay_for_setback(std::size_t weight) {
    const std::size_t values = count_ - from_.count;
    const std::size_t bytes = static_cast<std::size_t>(next_ - in_) - from_.end;
    // If all took two bytes there would be 2 * values. Each byte less is a one-byte value.
    const std::size_t one_byte_values = 2 * values - std::min(2 * values, bytes);
    setbacks_ += weight;
    return (setbacks_ - 1) * kThrees.setback_cost <=
           values + kThrees.one_byte_bonus * one_byte_values;
  }

  /// Masks are slow to reach a general register, so they are made while the vector before is used.
  HWY_INLINE void classify_next() {
    const ByteVector leads = load_once(next_);
    if constexpr (!kIsText<Layout>) multibyte_leads_ = bits_from<kFirstLead<Layout, 2>>(leads);
    outliers_ = outlier_bits<Layout>(leads, next_);
  }

  const std::uint8_t* in_;
  const std::uint8_t* end_;
  std::size_t wanted_;
  Tagged from_;
  const std::uint8_t* next_;
  std::size_t count_;
  /// The bytes of the next vector that belong to the last value.
  std::uint64_t hidden_ = 0;
  /// What its bytes would be as leads. FlexDelta has no values of one byte.
  std::uint64_t multibyte_leads_ = ~std::uint64_t{0};
  std::uint64_t outliers_ = 0;
  std::size_t setbacks_ = 0;
};

inline constexpr std::size_t kBatch = 64;

/// A `count` that is a type, so that its loop needs no masks. Any other count is a size_t, and then
/// the lanes past it hold anything.
using FullBatch = std::integral_constant<std::size_t, kBatch>;
template <class Count>
concept FillsVectors = !std::is_integral_v<Count>;

// The small path: lists each value's bytes, and hands them to stage 2 while later ones are found.

/// The first three bytes of each value of a batch. Bytes past a value's end mean nothing.
struct SmallBytes {
  const std::uint8_t* leads;
  const std::uint8_t* seconds;
  const std::uint8_t* thirds;
};

/// Gives `take_batch(bytes, has_threes, count)` up to `wanted` values. Returns nothing if a batch
/// is declined.
///
///   bytes     05 80 AC 7F 01      Varlen
///   starts     1  1  0  1  1
///   leads     05 80 7F 01         the bytes, compressed by the starts
///   seconds   80 AC 01 ..         the bytes from the second on, likewise
///
/// Third bytes are listed and used only near three-byte values, in a loop of their own.
template <class Layout, Wants kWants, bool kTakesThrees, class Input, class TakeBatch>
HWY_INLINE Progress take_small(const Input& source, std::size_t wanted,
                               const TakeBatch& take_batch) {
  constexpr std::false_type kWithoutThrees;
  constexpr std::true_type kWithThrees;
  constexpr std::size_t kRoom = across_vector::kWalk.largest_window + kVectorBytes;
  alignas(kVectorBytes) std::array<std::array<std::uint8_t, kRoom>, 3> lists;
  SmallFinder<Layout, kWants> finder{source.next(), source.usable(), wanted, {0, 0}};
  Starts starts{};
  std::size_t taken = 0;

  const auto take = [&](auto has_threes, auto count) LEADBYTE_INLINE {
    const std::size_t first = std::exchange(taken, taken + count);
    return take_batch({&lists[0][first], &lists[1][first], &lists[2][first]}, has_threes, count);
  };
  const auto list_and_take = [&](auto has_threes) LEADBYTE_INLINE {
    const std::uint8_t* const bytes = finder.next();
    const std::size_t before = finder.count();
    HWY_DASSERT(before + kVectorBytes <= kRoom);
    starts.here = in_general_register(starts.here);
    finder.pass(starts);
    // Each store overwrites the spare bytes at the end of the one before it.
    const auto list = [&](std::size_t place) LEADBYTE_INLINE {
      StoreU(compress(load_once(bytes + place), mask_from_bits(starts.here)), ByteLanes{},
             &lists[place][before]);
    };
    list(0);
    list(1);
    if constexpr (has_threes) list(2);
    return HWY_UNLIKELY(taken + kBatch + across_vector::kSmallLag > before) ||
           take(has_threes, FullBatch{});
  };
  const auto finish = [&](auto has_threes) LEADBYTE_INLINE -> Progress {
    const Tagged found = finder.found();
    const std::size_t count = std::min(
        wanted, source.count_within_input(found.count, found.end, Layout::encoded_length(0)));
    // The values that are too many all start in the last vector, unless the input is cut off. If
    // a vector was refused, `starts` are its own, and no value is too many.
    const std::uint64_t last_starts = in_general_register(finder.goes_on() ? 0 : starts.here);
    const std::size_t before_last = found.count - count_ones(last_starts);
    if (count == 0 || count < before_last) return {};
    while (count - taken >= kBatch) {
      if (!take(has_threes, FullBatch{})) return {};
    }
    if (count != taken && !take(has_threes, count - taken)) return {};
    note_path(Path::lanes_of_16_bits, count);
    if (count == found.count) return {found.end, count};
    const std::size_t last_vector = round_down(found.end, kVectorBytes) - kVectorBytes;
    return {last_vector + find_set_bit(last_starts, count - before_last), count};
  };

  for (;;) {
    while (HWY_LIKELY(finder.goes_on()) && HWY_LIKELY(finder.find(starts))) {
      if (HWY_UNLIKELY(!list_and_take(kWithoutThrees))) return {};
    }
    if (!kTakesThrees || !finder.goes_on()) return finish(kWithoutThrees);
    if constexpr (kTakesThrees) {
      // Until the last three-byte value has been taken.
      std::size_t threes_end = 0;
      do {
        std::uint64_t threes = 0;
        if (HWY_UNLIKELY(!finder.goes_on() || !finder.find_with_threes(starts, threes)))
          return finish(kWithThrees);
        if (HWY_UNLIKELY(!list_and_take(kWithThrees))) return {};
        threes_end = threes != 0 ? finder.count() : threes_end;
      } while (taken < threes_end);
    }
  }
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
