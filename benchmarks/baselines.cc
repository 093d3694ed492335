#include "benchmarks/baselines.h"

#include <bit>
#include <cstring>

#include "leadbyte/leadbyte.h"
#include "simd/lead_byte/forms.h"
#include "simd/registry/descriptions.h"

namespace leadbyte::bench {
namespace {

using scalar::FlexDelta, scalar::ILInt, scalar::UBNatural, scalar::Varlen;
using simd::by_byte, simd::kDigits, simd::kForms, simd::kIsText, simd::kLengths;

/// A step may touch this many bytes.
constexpr std::size_t kReach = 16;

constexpr auto kCharacters = by_byte(FlexDelta::character);

template <class Codec>
constexpr auto kSpareBits = simd::by_length([](std::size_t length) {
  return 64 - 8 * (length - kForms<Codec>[length].skipped);
});

template <class Codec>
std::size_t length_without_branch(std::uint8_t lead) {
  if constexpr (std::is_same_v<Codec, ILInt>) {
    const std::int64_t excess = lead - std::int64_t{247};
    return static_cast<std::size_t>(excess & ~(excess >> 63)) + 1;
  } else if constexpr (kIsText<Codec>) {
    return kLengths<Codec>[lead];
  } else {
    const auto ones = static_cast<std::size_t>(std::countl_zero(~(std::uint32_t{lead} << 24)));
    return ones + 1 + (std::is_same_v<Codec, UBNatural> ? (lead + 1U) >> 8 : 0);
  }
}

/// False for a bad value. Free of branches, and cheaper still when `length` is a constant.
template <class Codec>
[[gnu::always_inline]] inline bool read(const std::uint8_t* in, std::size_t length,
                                        std::uint64_t& value) {
  const simd::Form& form = kForms<Codec>[length];
  std::uint64_t word = 0;
  if constexpr (kIsText<Codec>) {
    for (std::size_t i = 0; i < 6; ++i) word = word << 8 | kDigits[in[i]];
    word >>= 48 - 8 * length;
    const std::uint64_t pairs = word - (word >> 8 & 0x00FF00FF00FF) * (256 - 36);
    value =
        (pairs & 0xFFFF) + (pairs >> 16 & 0xFFFF) * 1296 + (pairs >> 32) * 1679616 + form.addend;
    return (length != 0) & ((word & 0x808080808080) == 0) & (value >= form.span);
  } else {
    std::memcpy(&word, in + form.skipped, sizeof word);
    value = (__builtin_bswap64(word) >> kSpareBits<Codec>[length]) + form.addend;
    const bool is_long = std::is_same_v<Codec, UBNatural> && (length == 10) & (in[1] != 0);
    return (value >= form.span) & !is_long;
  }
}

template <class Codec, std::size_t kLength>
[[gnu::always_inline]] inline bool read_fixed(const std::uint8_t*& in, std::uint64_t& value) {
  if constexpr (!simd::has_length<Codec>(kLength)) {
    return false;
  } else {
    if constexpr (kIsText<Codec>) {
      std::uint64_t seen = 0;
      value = 0;
      for (std::size_t i = 0; i < kLength; ++i) {
        value = value * 36 + kDigits[in[i]];
        seen |= kDigits[in[i]];
      }
      value += kForms<Codec>[kLength].addend;
      if (seen >= 0x80 || value < Codec::least(kLength)) return false;
    } else if constexpr (kLength == 1) {
      value = *in;
    } else {
      constexpr bool kCanFail = kLength > (std::is_same_v<Codec, ILInt> ? 2 : 8);
      if (!read<Codec>(in, kLength, value) && kCanFail) return false;
    }
    in += kLength;
    return true;
  }
}

template <class Codec>
[[gnu::always_inline]] inline bool read_branching(const std::uint8_t*& in, std::uint64_t& value) {
  constexpr int kOneByteLeads = kIsText<Codec> ? 0 : std::is_same_v<Codec, ILInt> ? 248 : 128;
  if (int{*in} < kOneByteLeads) [[likely]] {
    return read_fixed<Codec, 1>(in, value);
  }
  const std::size_t length = kLengths<Codec>[*in];
  if (length == 2) return read_fixed<Codec, 2>(in, value);
  if (length == 3) return read_fixed<Codec, 3>(in, value);
  switch (length) {
    case 4: return read_fixed<Codec, 4>(in, value);
    case 5: return read_fixed<Codec, 5>(in, value);
    case 6: return read_fixed<Codec, 6>(in, value);
    case 7: return read_fixed<Codec, 7>(in, value);
    case 8: return read_fixed<Codec, 8>(in, value);
    case 9: return read_fixed<Codec, 9>(in, value);
    case 10: return read_fixed<Codec, 10>(in, value);
    default: return false;
  }
}

template <class Codec>
constexpr auto kHeaders = simd::by_length([](std::size_t length) {
  return simd::has_length<Codec>(length) ? simd::encoding_of<Codec>(Codec::least(length))
                                         : simd::Encoding{};
});

template <class Codec>
[[gnu::always_inline]] inline void write(std::uint64_t value, std::size_t length,
                                         std::uint8_t* out) {
  const simd::Form& form = kForms<Codec>[length];
  std::uint64_t raw = value - form.addend;
  if constexpr (kIsText<Codec>) {
    auto digits = static_cast<std::uint32_t>(raw);
    raw = 0;
    for (std::size_t i = 0; i < 6; ++i, digits /= 36) {
      raw |= std::uint64_t{kCharacters[digits % 36]} << 8 * i;
    }
  } else {
    std::memcpy(out, kHeaders<Codec>[length].data(), 2);
  }
  const std::uint64_t word = __builtin_bswap64(raw << kSpareBits<Codec>[length]);
  std::memcpy(out + form.skipped, &word, sizeof word);
}

template <class Codec, std::size_t kLength = 1>
[[gnu::always_inline]] inline std::size_t write_branching(std::uint64_t value, std::uint8_t* out) {
  if constexpr (kLength < Codec::kMaxLength) {
    if (value >= Codec::least(kLength + 1)) return write_branching<Codec, kLength + 1>(value, out);
  }
  if constexpr (kLength == 1) {
    *out = static_cast<std::uint8_t>(value);
  } else {
    write<Codec>(value, kLength, out);
  }
  return kLength;
}

/// A bit width leaves two lengths at most, and one comparison decides.
template <class Codec>
std::size_t encoded_length_without_branch(std::uint64_t value) {
  struct Lengths {
    std::uint64_t shorter_below;
    std::uint32_t shorter;
    std::uint32_t step;
  };
  static constexpr auto kChoices = [] {
    std::array<Lengths, 64> choices{};
    for (std::size_t bit = 0; bit < choices.size(); ++bit) {
      const std::size_t shorter = Codec::encoded_length(std::uint64_t{1} << bit);
      const std::size_t longer = Codec::encoded_length(scalar::detail::low_bits(bit + 1));
      choices[bit] = {Codec::least(longer), static_cast<std::uint32_t>(shorter),
                      static_cast<std::uint32_t>(longer - shorter)};
    }
    return choices;
  }();
  const Lengths& choice = kChoices[static_cast<std::size_t>(63 - std::countl_zero(value | 1))];
  return choice.shorter + (choice.step & (0U - (value >= choice.shorter_below ? 1U : 0U)));
}

/// Whether the next eight values take one byte each.
template <class Codec>
bool has_eight_bytes(const std::uint8_t* in) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  std::uint64_t word = 0;
  std::memcpy(&word, in, sizeof word);
  // Adding 8 to the low seven bits of F8 to FF, and to no lesser lead's, reaches the top bit.
  if (std::is_same_v<Codec, ILInt>) word &= (word & 0x7F * kOnes) + 8 * kOnes;
  return !kIsText<Codec> && (word & 0x80 * kOnes) == 0;
}

template <class Codec, Loop kLoop, Coding kCoding>
[[gnu::noinline]] Result decode_loop(Bytes in, std::span<std::uint64_t> out, std::uint64_t sum) {
  const auto result_of = [&sum](std::uint64_t value) {
    return kCoding == Coding::delta ? sum += value : value;
  };
  const std::uint8_t* next = in.data();
  std::uint64_t* to = out.data();
  // One bound serves for as many values as are sure to fit.
  const auto safe_count = [&] {
    return std::min(static_cast<std::size_t>(in.data() + in.size() - next) / kReach,
                    static_cast<std::size_t>(out.data() + out.size() - to));
  };
  for (std::size_t count = safe_count(); count != 0; count = safe_count()) {
    const std::uint64_t* const end = to + count;
    for (std::uint64_t value = 0; to != end; *to++ = result_of(value)) {
      if constexpr (kLoop == Loop::by_eights) {
        for (; end - to > 8 && has_eight_bytes<Codec>(next); next += 8, to += 8) {
          // Loaded afresh, which lets the compiler widen them with one instruction.
          asm("" : "+r"(next));
          std::array<std::uint8_t, 8> bytes;
          std::memcpy(bytes.data(), next, bytes.size());
          for (std::size_t i = 0; i < bytes.size(); ++i) to[i] = result_of(bytes[i]);
        }
        // One of the next eight is longer, so looking again before it would be in vain.
        while (end - to > 1 && kLengths<Codec>[*next] == 1) *to++ = result_of(*next++);
      }
      if constexpr (kLoop != Loop::branch_free) {
        if (!read_branching<Codec>(next, value)) [[unlikely]] {
          break;
        }
      } else {
        const std::size_t length = length_without_branch<Codec>(*next);
        if (!read<Codec>(next, length, value)) [[unlikely]] {
          break;
        }
        next += length;
      }
    }
    if (to != end) break;
  }
  const auto bytes = static_cast<std::size_t>(next - in.data());
  const auto values = static_cast<std::size_t>(to - out.data());
  if (values == out.size()) return {bytes, values};
  const Result rest =
      kCoding == Coding::delta
          ? scalar::decode_delta(Codec::kFormat, in.subspan(bytes), out.subspan(values), sum)
          : scalar::decode(Codec::kFormat, in.subspan(bytes), out.subspan(values));
  return {bytes + rest.bytes, values + rest.values, rest.error};
}

template <class Codec, bool kBranching>
[[gnu::noinline]] Result encode_loop(std::span<const std::uint64_t> in, MutableBytes out) {
  const std::size_t count = std::min(in.size(), out.size() / kReach);
  std::uint8_t* to = out.data();
  std::size_t values = 0;
  for (; values < count; ++values) {
    const std::uint64_t value = in[values];
    if (kIsText<Codec> && value > FlexDelta::kMaxValue) break;
    if constexpr (kBranching) {
      to += write_branching<Codec>(value, to);
    } else {
      const std::size_t length = encoded_length_without_branch<Codec>(value);
      write<Codec>(value, length, to);
      to += length;
    }
  }
  const auto bytes = static_cast<std::size_t>(to - out.data());
  const Result rest = scalar::encode(Codec::kFormat, in.subspan(values), out.subspan(bytes));
  return {bytes + rest.bytes, values + rest.values, rest.error};
}

template <class Visitor>
Result with_layout(Format format, Visitor visit) {
  if (format == Format::ilint) return visit(ILInt{});
  if (format == Format::varlen) return visit(Varlen{});
  return format == Format::ubnatural ? visit(UBNatural{}) : visit(FlexDelta{});
}

}  // namespace

template <Loop kLoop>
Result ScalarLoop<kLoop>::decode(Format format, Bytes in, std::span<std::uint64_t> out) noexcept {
  return with_layout(format, [=]<class Codec>(Codec) {
    return decode_loop<Codec, kLoop, Coding::plain>(in, out, 0);
  });
}

template <Loop kLoop>
Result ScalarLoop<kLoop>::decode_delta(Format format, Bytes in, std::span<std::uint64_t> out,
                                       std::uint64_t previous) noexcept {
  return with_layout(format, [=]<class Codec>(Codec) {
    return decode_loop<Codec, kLoop, Coding::delta>(in, out, previous);
  });
}

template struct ScalarLoop<Loop::branching>;
template struct ScalarLoop<Loop::branch_free>;
template struct ScalarLoop<Loop::by_eights>;

Result encode_branching(Format format, std::span<const std::uint64_t> in,
                        MutableBytes out) noexcept {
  return with_layout(format, [=]<class Codec>(Codec) { return encode_loop<Codec, true>(in, out); });
}

Result encode_branch_free(Format format, std::span<const std::uint64_t> in,
                          MutableBytes out) noexcept {
  return with_layout(format,
                     [=]<class Codec>(Codec) { return encode_loop<Codec, false>(in, out); });
}

}  // namespace leadbyte::bench
