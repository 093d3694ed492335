// Finding the rows whose values lie in a range. Each chunk is read, and compared into a bit for
// each row. Those marks are then listed, or combined with a selection.
#include "lib/filter.h"

#include <array>
#include <bit>

#include "leadbyte/scalar/dyadic.h"

namespace leadbyte {
namespace {

/// A value is in the range if it lies at most `span` above `least`, modulo the lane's size. That
/// serves signed and unsigned lanes alike.
template <class Lane>
struct Range {
  Lane least = 0;
  Lane span = 0;
  bool is_empty = true;
};

/// Maps a double's bits to an int64_t of the same order, in which both zeros are one.
constexpr std::uint64_t in_order(std::uint64_t bits) {
  const std::uint64_t negative = 0 - (bits >> 63);
  return ((bits & ~scalar::detail::kSignBit) ^ negative) - negative;
}

/// The part of the range that the lane holds. If that is narrower than the bounds' type, the format
/// has no infinities.
template <class Lane>
Range<Lane> range_of(const AnyConstValues& bounds, bool has_infinity) {
  const auto between = []<class T>(T least, T greatest) -> Range<Lane> {
    const auto from = static_cast<Lane>(least);
    return {from, static_cast<Lane>(static_cast<Lane>(greatest) - from), least > greatest};
  };
  return with_type(bounds.type, [&]<class T>(T) -> Range<Lane> {
    using Value = std::conditional_t<std::is_signed_v<T>, std::make_signed_t<Lane>, Lane>;
    const std::span<const T> pair = as_span<T>(bounds);
    if constexpr (std::is_floating_point_v<T>) {
      using scalar::detail::kInfinityBits, scalar::detail::kSignBit;
      const std::span<const std::uint64_t> bits = as_span<std::uint64_t>(bounds);
      const bool has_nan = std::max(bits[0] & ~kSignBit, bits[1] & ~kSignBit) > kInfinityBits;
      if (has_nan) return {};
      return between(static_cast<std::int64_t>(in_order(bits[0])),
                     static_cast<std::int64_t>(in_order(bits[1])));
    } else if constexpr (sizeof(T) <= sizeof(Lane)) {
      return between(widen_to<Value>(pair[0], has_infinity),
                     widen_to<Value>(pair[1], has_infinity));
    } else {
      return between(std::max<T>(pair[0], std::numeric_limits<Value>::min()),
                     std::min<T>(pair[1], std::numeric_limits<Value>::max()));
    }
  });
}

class Filter {
 public:
  Filter(const EncodedColumn& column, SeekEntry& at, const AnyConstValues& bounds,
         const Matches& matches, const Validity& validity, std::uint8_t& failed_lane_bytes)
      : column_(column),
        at_(at),
        bounds_(bounds),
        matches_(matches),
        validity_(validity),
        failed_lane_bytes_(failed_lane_bytes) {}

  /// The narrower the lanes, the quicker. A value that they cannot hold is no error, so wider ones
  /// take over from its chunk on.
  Result take_all() {
    if (is_promising(2)) take_narrow<std::uint16_t>();
    if (is_promising(4)) take_narrow<std::uint32_t>();
    const Error error = row_ == matches_.batch_rows ? Error::none : take_in_64_bits();
    if (matches_.selection != nullptr) clear_bits(matches_.selection, row_, matches_.batch_rows);
    return done_at(at_, matched_, error);
  }

 private:
  /// Judged by the bounds' type, or by the lengths of the values before this batch.
  [[nodiscard]] bool is_promising(std::size_t lane_bytes) const {
    if (row_ == matches_.batch_rows || failed_lane_bytes_ >= lane_bytes) return false;
    if (lane_bytes == 4 && size_of(bounds_.type) <= 4) return true;
    return column_.coding == Coding::plain && bounds_.type != ElementType::f64 &&
           !info(column_.format).has_infinity && at_.offset < lane_bytes * at_.row;
  }

  template <class Lane>
  [[gnu::noinline]] void take_narrow() {
    alignas(64) std::array<Lane, simd::kStretchRows> chunk;
    const auto range = range_of<Lane>(bounds_, info(column_.format).has_infinity);
    while (row_ < matches_.batch_rows) {
      const auto values =
          std::span{chunk}.first(std::min(chunk.size(), matches_.batch_rows - row_));
      SeekEntry next = at_;
      if (!read(next, values)) {
        failed_lane_bytes_ = sizeof(Lane);
        return;
      }
      at_ = next;
      deliver<Lane>(values, range);
    }
  }

  [[gnu::noinline]] Error take_in_64_bits() {
    alignas(64) std::array<std::uint64_t, simd::kChunkBytes / sizeof(std::uint64_t)> chunk;
    const auto range = range_of<std::uint64_t>(bounds_, info(column_.format).has_infinity);
    Result done;
    while (done && row_ < matches_.batch_rows) {
      done = read(at_, std::span{chunk}.first(std::min(chunk.size(), matches_.batch_rows - row_)));
      const std::span<std::uint64_t> values = std::span{chunk}.first(done.values);
      if (bounds_.type == ElementType::f64)
        std::ranges::transform(values, values.begin(), in_order);
      deliver<std::uint64_t>(values, range);
    }
    return done.error;
  }

  template <class Lane>
  Result read(SeekEntry& at, std::span<Lane> values) {
    return read_rows(column_, at, {with_size_of<Lane>(bounds_.type), values.data(), values.size()},
                     from_row(validity_, row_));
  }

  template <class Lane>
  [[gnu::noinline]] void deliver(std::span<const Lane> values, Range<Lane> range) {
    const Kernels& kernels = active_kernels();
    std::array<std::uint64_t, simd::kStretchRows / 64> marks;
    if (range.is_empty) {
      marks.fill(0);
    } else {
      kernels.on<Lane>().mark_in_range(values, range.least, range.span, from_row(validity_, row_),
                                       marks.data());
    }
    matched_ +=
        matches_.list != nullptr
            ? kernels.list_marked(marks.data(), values.size(), static_cast<std::uint32_t>(row_),
                                  matches_.list + matched_)
            : kernels.keep_marked(marks.data(), values.size(), matches_.selection + row_ / 8);
    if (sizeof(Lane) == 2) simd::note_path(simd::Path::compare_16_bits, values.size());
    row_ += values.size();
  }

  const EncodedColumn& column_;
  SeekEntry& at_;
  const AnyConstValues& bounds_;
  const Matches& matches_;
  const Validity& validity_;
  std::uint8_t& failed_lane_bytes_;
  std::size_t row_ = 0;
  std::size_t matched_ = 0;
};

}  // namespace

void clear_bits(std::uint8_t* bitmap, std::size_t first, std::size_t end) {
  for (; first < end && first % 8 != 0; ++first) clear_bit(bitmap, first);
  for (; first < end && end % 8 != 0; --end) clear_bit(bitmap, end - 1);
  std::fill(bitmap + first / 8, bitmap + end / 8, 0);
}

Result filter_rows(const EncodedColumn& column, SeekEntry& at, const AnyConstValues& bounds,
                   const Matches& matches, const Validity& validity,
                   std::uint8_t& failed_lane_bytes) {
  return Filter{column, at, bounds, matches, validity, failed_lane_bytes}.take_all();
}

}  // namespace leadbyte
