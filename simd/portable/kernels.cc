// The `scalar` target: tuned loops for any CPU and either byte order.
#include "simd/kernels.h"

#include "simd/formats/for_each_format.h"
#include "simd/portable/decoders.h"
#include "simd/portable/encoders.h"

namespace leadbyte::simd {
namespace portable {
namespace {

template <class Lane>
void spread(std::span<Lane> slots, std::size_t valid, const Validity& validity) {
  spread_down_to(0, slots, valid, validity);
}

std::size_t list_valid(const Validity& validity, std::size_t rows, std::uint32_t* out) {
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

#include "simd/columns/fill_table.h"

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
  fill_column_table(kernels);
  return kernels;
}

}  // namespace
}  // namespace portable

constinit const Kernels kPortableKernels = portable::make_kernels();

}  // namespace leadbyte::simd
