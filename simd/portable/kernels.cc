// The `scalar` target: tuned loops for any CPU and either byte order.
#include "simd/kernels.h"

#include "simd/formats/for_each_format.h"
#include "simd/portable/decoders.h"
#include "simd/portable/encoders.h"

namespace leadbyte::simd {
namespace portable {
namespace {

template <class Lane>
void spread(std::span<Lane> slots, std::size_t valid, Validity validity) {
  spread_down_to(0, slots, valid, validity);
}

std::size_t list_valid(Validity validity, std::size_t rows, std::uint32_t* out) {
  return list_valid_from(0, validity, rows, out);
}

template <class Codec>
bool make_ubreals(const std::uint64_t* parts, std::span<std::uint64_t> out) {
  for (std::uint64_t& bits : out) {
    const auto value = Codec::from_parts(
        {static_cast<std::int64_t>(parts[0]), static_cast<std::int64_t>(parts[1])});
    if (!value) return false;
    bits = std::bit_cast<std::uint64_t>(*value);
    parts += 2;
  }
  return true;
}

bool make_ubratios(const std::uint64_t* codes, std::span<std::uint64_t> out) {
  for (std::uint64_t& bits : out) {
    const auto ratio = scalar::UBRatio::from_code(*codes++, 0);
    if (!ratio) return false;
    bits = std::bit_cast<std::uint64_t>(ratio.value);
  }
  return true;
}

template <class Lane>
constexpr ColumnKernels<Lane> column_kernels() {
  if constexpr (sizeof(Lane) >= 4) {
    return {.spread = spread<Lane>,
            .compact = compact<Lane>,
            .gather = gather<Lane>,
            .list_in_range = list_in_range<Lane>,
            .take_deltas = take_deltas<Lane>};
  } else {
    return {.spread = spread<Lane>, .compact = compact<Lane>, .narrow = narrow<Lane>};
  }
}

constexpr Kernels make_kernels() {
  Kernels kernels;
  kernels.target = "scalar";
  add_decoders_of<Decoders>(kernels);
  add_encoders_of<Encoders>(kernels);
  for_each_integer_codec([&]<class Codec>(Codec) {
    kernels.of(Codec::kFormat).skip = skip<LayoutOf<Codec>>;
    kernels.of(Codec::kFormat).select = select<LayoutOf<Codec>>;
  });
  kernels.of(Format::ubreal).make_reals = make_ubreals<scalar::UBReal>;
  kernels.of(Format::ubereal).make_reals = make_ubreals<scalar::UBEReal>;
  kernels.of(Format::ubratio).make_reals = make_ubratios;
  kernels.by_lane = {column_kernels<std::uint8_t>(), column_kernels<std::uint16_t>(),
                     column_kernels<std::uint32_t>(), column_kernels<std::uint64_t>()};
  kernels.list_valid = list_valid;
  kernels.gather_validity = gather_validity;
  kernels.strictly_ascends = strictly_ascends;
  kernels.count_valid = count_valid;
  kernels.rank_rows = rank_rows;
  return kernels;
}

}  // namespace
}  // namespace portable

constinit const Kernels kPortableKernels = portable::make_kernels();

}  // namespace leadbyte::simd
