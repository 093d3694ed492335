// Running sums and totals, as a second pass over decoded deltas that are still in the cache. One
// copy of it, in second_pass.cc, serves all formats.
#if defined(LEADBYTE_SIMD_SINKS_SECOND_PASS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_SINKS_SECOND_PASS_INL_H_
#undef LEADBYTE_SIMD_SINKS_SECOND_PASS_INL_H_
#else
#define LEADBYTE_SIMD_SINKS_SECOND_PASS_INL_H_
#endif

#include "simd/kernels.h"
#include "simd/ops/vectors-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

template <class Lane>
using Decoder = Progress (*)(Bytes, std::span<Lane>, Range);

/// Stops before a delta that does not fit 32 bits with its sign, even if its sum would fit. The
/// caller goes on in 64-bit lanes, which would make all other columns over twice as slow.
Progress decode_and_sum(Decoder<std::uint32_t> decode, Bytes in, std::span<std::uint32_t> out,
                        std::uint32_t previous, bool is_signed);
Progress decode_and_sum(Decoder<std::uint64_t> decode, Bytes in, std::span<std::uint64_t> out,
                        std::uint64_t previous, bool is_signed);
/// Within blocks, this decodes each chunk into 32 bits as far as it can, which halves most of the
/// work. It suits a `narrow` that wastes little when it has to stop.
Progress decode_and_sum(Decoder<std::uint32_t> narrow, Decoder<std::uint64_t> wide, Bytes in,
                        std::span<std::uint64_t> out, std::uint64_t previous);

Progress decode_and_add_up(Decoder<std::uint64_t> decode, Bytes in, std::size_t values,
                           std::uint64_t& sum);

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
