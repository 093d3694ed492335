// Moves decoded values between dense order and the rows of a column.
#include "simd/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/rows.cc"
#include <hwy/foreach_target.h>

#include <algorithm>
#include <functional>

#include "simd/forms.h"
#include "simd/kernels.h"
#include "simd/vectors-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

/// Deals dense values out to four slots, a block of them from each load.
///
///   validity   1 0 1 1     64-bit lanes, so two blocks
///   loads      a b | b c   the second starts after the one value that the first takes
///   shuffled   a 0 | b c
template <class Lane>
struct alignas(64) SpreadRow {
  std::array<std::uint8_t, kQuad * sizeof(Lane)> shuffle{};
  std::size_t second_block_at = 0;
  std::size_t size = 0;
};

template <class Lane>
constexpr auto kSpreadRows = [] {
  std::array<SpreadRow<Lane>, 16> rows{};
  for (std::size_t validity = 0; validity < rows.size(); ++validity) {
    SpreadRow<Lane>& row = rows[validity];
    for (std::size_t i = 0; i < row.shuffle.size(); ++i) {
      if (i == kBlockBytes) row.second_block_at = row.size;
      const bool is_valid = (validity >> i / sizeof(Lane) & 1) != 0;
      row.shuffle[i] =
          is_valid ? static_cast<std::uint8_t>(row.size++ - row.second_block_at) : kZeroByte;
    }
  }
  return rows;
}();

template <class Lane>
void spread(const Lane* dense, const std::uint64_t* validity, std::span<Lane> out) {
  const hn::CappedTag<std::uint8_t, kQuad * sizeof(Lane)> d;
  const auto* from = reinterpret_cast<const std::uint8_t*>(dense);
  auto* to = reinterpret_cast<std::uint8_t*>(out.data());
  const auto deal = [&](unsigned bits) HWY_ATTR {
    const SpreadRow<Lane>& row = kSpreadRows<Lane>[bits];
    for (std::size_t at = 0; at < row.shuffle.size(); at += Lanes(d), to += Lanes(d)) {
      const auto values = load_blocks(d, [&](std::size_t block) {
        return at + block == 0 ? from : from + row.second_block_at;
      });
      StoreU(TableLookupBytesOr0(values, Load(d, row.shuffle.data() + at)), d, to);
    }
    from += row.size;
  };
  for (const unsigned bits :
       Bytes{reinterpret_cast<const std::uint8_t*>(validity), out.size() / 8}) {
    deal(bits & 0x0F);
    deal(bits >> 4);
  }
}

/// Plain loads, because the gather instruction is slower than they are on many CPUs.
template <class Lane>
std::size_t gather(std::span<const Lane> values, std::size_t first_row, Rows rows, Lane* out) {
  const auto copy = [=](std::size_t i) {
    std::memcpy(out + i, &values[rows[i] - first_row], sizeof(Lane));
  };
  const auto is_within = [=](std::size_t i) {
    return i < rows.size() && rows[i] - first_row < values.size();
  };
  std::size_t done = 0;
  for (; is_within(done + kValueStep - 1); done += kValueStep) {
    prefetch_ahead(out + done);
    prefetch_ahead(&rows[done]);
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kValueStep; ++i) copy(done + i);
  }
  for (; is_within(done); ++done) copy(done);
  return done;
}

bool strictly_ascends(Rows rows) {
  const Tag<std::uint32_t> d;
  auto ascends = Not(Zero(d));
  std::size_t i = 0;
  for (; i + Lanes(d) < rows.size(); i += Lanes(d)) {
    ascends = And(ascends, VecFromMask(d, Lt(LoadU(d, &rows[i]), LoadU(d, &rows[i + 1]))));
  }
  const Rows rest = rows.subspan(i);
  return all_zero(d, Not(ascends)) &&
         std::adjacent_find(rest.begin(), rest.end(), std::greater_equal{}) == rest.end();
}

template <class... Lanes>
void add_each(Kernels& kernels) {
  ((kernels.on<Lanes>().spread = spread<Lanes>), ...);
  ((kernels.on<Lanes>().gather = gather<Lanes>), ...);
}

}  // namespace

void add_row_kernels(Kernels& kernels) {
  add_each<std::uint32_t, std::uint64_t>(kernels);
  kernels.strictly_ascends = strictly_ascends;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
