// Listing the rows whose values lie in a range: each chunk is read, and then compared.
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

/// The bounds' type is no wider than the lane.
template <class Lane>
Range<Lane> range_of(AnyConstValues bounds, bool has_infinity) {
  const auto between = []<class T>(T least, T greatest) -> Range<Lane> {
    const auto from = static_cast<Lane>(least);
    return {from, static_cast<Lane>(greatest) - from, least > greatest};
  };
  return with_type(bounds.type, [&]<class T>(T) -> Range<Lane> {
    if constexpr (std::is_floating_point_v<T>) {
      using scalar::detail::kInfinityBits, scalar::detail::kSignBit;
      const std::span<const std::uint64_t> bits = as_span<std::uint64_t>(bounds);
      const bool has_nan = std::max(bits[0] & ~kSignBit, bits[1] & ~kSignBit) > kInfinityBits;
      if (has_nan) return {};
      return between(static_cast<std::int64_t>(in_order(bits[0])),
                     static_cast<std::int64_t>(in_order(bits[1])));
    } else if constexpr (sizeof(T) <= sizeof(Lane)) {
      using Wider = std::conditional_t<std::is_signed_v<T>, std::make_signed_t<Lane>, Lane>;
      return between(widen_to<Wider>(as_span<T>(bounds)[0], has_infinity),
                     widen_to<Wider>(as_span<T>(bounds)[1], has_infinity));
    } else {
      return {};
    }
  });
}

class Filter {
 public:
  Filter(const EncodedColumn& column, SeekEntry& at, AnyConstValues bounds,
         std::span<std::uint32_t> rows, Validity validity)
      : column_(column), at_(at), bounds_(bounds), rows_(rows), validity_(validity) {}

  /// A value that 32 bits cannot hold is no error, so 64 take over from its chunk on.
  Result take_all() {
    if (size_of(bounds_.type) <= 4) take_in_32_bits();
    const Error error = row_ == rows_.size() ? Error::none : take_in_64_bits();
    return done_at(at_, listed_, error);
  }

 private:
  /// The values are read into the entries of their own rows, which the list has not reached yet.
  void take_in_32_bits() {
    const auto range = range_of<std::uint32_t>(bounds_, info(column_.format).has_infinity);
    while (row_ < rows_.size()) {
      const std::span<std::uint32_t> values =
          rows_.subspan(row_, std::min(simd::kStretchRows, rows_.size() - row_));
      SeekEntry next = at_;
      if (!read(next, values)) return;
      at_ = next;
      list<std::uint32_t>(values, range);
    }
  }

  [[gnu::noinline]] Error take_in_64_bits() {
    alignas(64) std::array<std::uint64_t, simd::kChunkBytes / sizeof(std::uint64_t)> chunk;
    const auto range = range_of<std::uint64_t>(bounds_, info(column_.format).has_infinity);
    Result done;
    while (done && row_ < rows_.size()) {
      done = read(at_, std::span{chunk}.first(std::min(chunk.size(), rows_.size() - row_)));
      const std::span<std::uint64_t> values = std::span{chunk}.first(done.values);
      if (bounds_.type == ElementType::f64)
        std::ranges::transform(values, values.begin(), in_order);
      list<std::uint64_t>(values, range);
    }
    return done.error;
  }

  template <class Lane>
  Result read(SeekEntry& at, std::span<Lane> values) {
    return read_rows(column_, at, {with_size_of<Lane>(bounds_.type), values.data(), values.size()},
                     from_row(validity_, row_));
  }

  template <class Lane>
  void list(std::span<const Lane> values, Range<Lane> range) {
    if (!range.is_empty) {
      listed_ += active_kernels().on<Lane>().list_in_range(
          values, range.least, range.span, from_row(validity_, row_),
          static_cast<std::uint32_t>(row_), rows_.data() + listed_);
    }
    row_ += values.size();
  }

  const EncodedColumn& column_;
  SeekEntry& at_;
  AnyConstValues bounds_;
  std::span<std::uint32_t> rows_;
  Validity validity_;
  std::size_t row_ = 0;
  std::size_t listed_ = 0;
};

}  // namespace

Result filter_rows(const EncodedColumn& column, SeekEntry& at, AnyConstValues bounds,
                   std::span<std::uint32_t> rows, Validity validity) {
  return Filter{column, at, bounds, rows, validity}.take_all();
}

}  // namespace leadbyte
