// What simd/shared/encode-inl.h needs to encode LEB128.
#if defined(LEADBYTE_SIMD_LEB128_ENCODE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEB128_ENCODE_INL_H_
#undef LEADBYTE_SIMD_LEB128_ENCODE_INL_H_
#else
#define LEADBYTE_SIMD_LEB128_ENCODE_INL_H_
#endif

#include "simd/leb128/write-inl.h"
#include "simd/shared/encode-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

template <Sign kSign>
struct LEB128Batches {
  static constexpr std::size_t kZeroLength = 1;

  template <class Lane>
  static HWY_INLINE bool holds(const Lane* /*in*/) {
    return true;
  }

  /// Takes the narrowest lanes that hold the batch's longest value.
  template <class Lane>
  static HWY_INLINE std::uint8_t* encode(const Lane* in, std::uint8_t* out) {
    const auto used = used_bits(in);
    if (all_below<14>(used)) {
      if (!kPermutesAcrossVector && all_below<7>(used)) return write_in<std::uint8_t>(in, out);
      return write_in<std::uint16_t>(in, out);
    }
    if (all_below<28>(used)) return write_in<std::uint32_t>(in, out);
#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
    if (std::min(portable::code_of<kSign>(in[0]), portable::code_of<kSign>(in[1])) < 0x80) {
      const auto codes = [in](std::size_t i) LEADBYTE_INLINE { return codes_at(in + i); };
      const auto as_it_is = [](ByteVector bytes) LEADBYTE_INLINE { return bytes; };
      const auto write = [in](std::size_t i, std::uint8_t* to) LEADBYTE_INLINE {
        return write_one(portable::code_of<kSign>(in[i]), to);
      };
      if (std::uint8_t* const end = write_sparse<Lane, 0x80>(codes, as_it_is, write, out))
        return end;
    }
#endif
    note_path(Path::encode_long, kEncodeBatch);
    const bool fits_lanes =
        kPermutesAcrossVector && sizeof(Lane) == 8 && all_below<8 * sizeof(Lane) - 8>(used);
    for (std::size_t i = 0; i < kEncodeBatch; i += kLanes<WordLanes>) {
      const auto code_at = [&](std::size_t lane)
                               LEADBYTE_INLINE { return portable::code_of<kSign>(in[i + lane]); };
      if constexpr (kPermutesAcrossVector && sizeof(Lane) == 8) {
        if (fits_lanes) {
          out = write_lanes(LanesOf<Lane>{}, codes_at(in + i), out);
          continue;
        }
      }
      out = write_long(wide_codes_at(in + i), code_at, out);
    }
    return out;
  }

  template <class Lane>
  static HWY_INLINE Words extra_bytes(const Lane* in) {
    auto extra = Zero(ByteLanes{});
    if (all_below<28>(used_bits(in))) {
      const LanesOf<std::uint32_t> d;
      HWY_UNROLL(2)
      for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
        const auto codes = narrow_codes_at<std::uint32_t>(in + i);
        const auto reaches = [&](std::uint32_t least) LEADBYTE_INLINE {
          return where_greater(d, codes, Set(d, least - 1));
        };
        extra = BitCast(
            ByteLanes{},
            Sub(BitCast(d, extra), Add(Add(reaches(1 << 7), reaches(1 << 14)), reaches(1 << 21))));
      }
      return SumsOf8(extra);
    }
    for (std::size_t i = 0; i < kEncodeBatch; i += kLanes<WordLanes>) {
      const auto codes = wide_codes_at(in + i);
      const auto marks = Add(hn::ShiftRight<7>(marks_of_codes(codes)), hn::ShiftRight<63>(codes));
      extra = Add(extra, BitCast(ByteLanes{}, marks));
    }
    return SumsOf8(extra);
  }

 private:
  template <class Lane>
  static HWY_INLINE hn::Vec<LanesOf<Lane>> codes_at(const Lane* in) {
    return to_code<kSign>(LanesOf<Lane>{}, LoadU(LanesOf<Lane>{}, in));
  }

  /// For codes that fit. They are made in 32-bit lanes, of which a vector has twice as many.
  template <class Narrow, class Lane>
  static HWY_INLINE hn::Vec<LanesOf<Narrow>> narrow_codes_at(const Lane* in) {
    return truncated<Narrow, std::uint32_t>(0, [in](std::size_t i) LEADBYTE_INLINE {
      return to_code<kSign>(LanesOf<std::uint32_t>{}, load_low_halves(in + i));
    });
  }

  template <class Lane>
  static HWY_INLINE Words wide_codes_at(const Lane* in) {
    if constexpr (sizeof(Lane) == 8 || kSign == Sign::none) {
      return to_code<kSign>(WordLanes{}, load_widened(WordLanes{}, in));
    } else {
      const auto values =
          load_widened(LanesOf<std::int64_t>{}, reinterpret_cast<const std::int32_t*>(in));
      return to_code<kSign>(WordLanes{}, BitCast(WordLanes{}, values));
    }
  }

  /// Has no bit above the highest of any code. v ^ 2v is as long as a zigzag code, and quicker to
  /// make.
  template <class Lane>
  static HWY_INLINE hn::Vec<LanesOf<Lane>> used_bits(const Lane* in) {
    const LanesOf<Lane> d;
    prefetch_batch(in);
    auto used = Zero(d);
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
      const auto values = LoadU(d, in + i);
      used = Or(used, kSign == Sign::zigzag ? Xor(values, Add(values, values)) : values);
    }
    return used;
  }

  template <int kBits, class V>
  static HWY_INLINE bool all_below(V used) {
    return all_zero(hn::DFromV<V>{}, hn::ShiftRight<kBits>(used));
  }

  template <class Narrow, class Lane>
  static HWY_INLINE std::uint8_t* write_in(const Lane* in, std::uint8_t* out) {
    const LanesOf<Narrow> d;
    note_path(sizeof(Narrow) == 1 ? Path::encode_bytes : Path::encode_medium, kEncodeBatch);
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
      if constexpr (sizeof(Narrow) != 1) {
        out = write_lanes(d, narrow_codes_at<Narrow>(in + i), out);
      } else if constexpr (!kPermutesAcrossVector) {
        StoreU(narrow_codes_at<Narrow>(in + i), d, out);
        out += Lanes(d);
      }
    }
    return out;
  }
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
