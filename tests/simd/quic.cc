// A format with the layout of QUIC's integers: the top two bits of the lead give 1, 2, 4 or 8
// bytes. Its lead gives its length, and yet the kernels do not suit it. With DESCRIBE_QUIC it is
// described to them, and unsuited_layout.sh expects the compiler to say why that cannot work.
#include "simd/base/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/simd/quic.cc"
#include <hwy/foreach_target.h>

#include "simd/lead_byte/decode-inl.h"
#include "simd/lead_byte/encode-inl.h"

#if HWY_ONCE
namespace leadbyte::simd {

struct Quic {
  using Value = std::uint64_t;
  static constexpr Format kFormat = Format::varlen;
  static constexpr std::size_t kMaxLength = 8;

  static constexpr std::size_t length(std::uint8_t lead) { return std::size_t{1} << (lead >> 6); }

  static constexpr Value least(std::size_t length) {
    return length == 1 ? 0 : Value{1} << (4 * std::bit_ceil(std::min(length, kMaxLength)) - 2);
  }

  static constexpr std::size_t encoded_length(Value value) {
    return value < least(2) ? 1 : value < least(4) ? 2 : value < least(8) ? 4 : 8;
  }

  static constexpr scalar::Decoded<Value> decode(Bytes in) {
    const std::size_t size = length(in[0]);
    if (size > in.size()) return {.error = Error::truncated};
    const Value bits = scalar::detail::read_big_endian(in.first(size));
    return {bits & scalar::detail::low_bits(8 * size - 2), size};
  }

  static constexpr scalar::Extent encode(Value value, MutableBytes out) {
    const std::size_t size = encoded_length(value);
    if (value >> 62 != 0) return {0, Error::out_of_range};
    scalar::detail::write_big_endian(value, out.first(size));
    out[0] |= static_cast<std::uint8_t>(std::countr_zero(size) << 6);
    return {size};
  }
};

// The codec itself is sound.
static_assert(Quic::decode(std::array<std::uint8_t, 2>{0x7B, 0xBD}).value == 15293);
static_assert(Quic::decode(encoding_of<Quic>(494878333)).value == 494878333);

#ifdef DESCRIBE_QUIC
template <>
struct Traits<Quic> : UnsignedFormat<Quic, LeadRule::leading_ones> {};

constinit const KernelSource kQuicSource = LEADBYTE_ON_EACH_TARGET(add_lead_byte_kernels<Quic>);
#if HWY_TARGETS & HWY_AVX2
template struct N_AVX2::LeadByteBatches<Quic>;
#endif
#endif

}  // namespace leadbyte::simd
#endif
