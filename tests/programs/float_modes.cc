// No rounding mode, flushing to zero or compiler flag changes a real value, in the library or in
// the header-only codecs. Doubles are compared by their bits, which such flags cannot affect.
#include <leadbyte/leadbyte.h>

#include <bit>
#include <cfenv>
#include <cstdio>
#include <cstring>
#include <random>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

namespace {

using namespace leadbyte;

constexpr std::uint64_t kSign = std::uint64_t{1} << 63;
constexpr std::uint64_t kOne = 0x3FF0000000000000;
constexpr std::uint64_t kInfinite = 0x7FF0000000000000;

void flush_to_zero([[maybe_unused]] bool is_on) {
#if defined(__x86_64__)
  constexpr unsigned kBothWays = 0x8040;
  _mm_setcsr(is_on ? _mm_getcsr() | kBothWays : _mm_getcsr() & ~kBothWays);
#elif defined(__aarch64__)
  std::uint64_t control = 0;
  asm volatile("mrs %0, fpcr" : "=r"(control));
  asm volatile("msr fpcr, %0"
               :
               : "r"(is_on ? control | 1U << 24 : control & ~std::uint64_t{1U << 24}));
#endif
}

std::vector<double> samples(Format format) {
  std::mt19937_64 random{1};
  std::vector<std::uint64_t> bits{0, kOne, 0x3FE0000000000000, 1};
  if (format == Format::ubereal) bits.insert(bits.end(), {kInfinite, kInfinite | kSign});
  for (int i = 0; i < 3000; ++i) {
    // Most ratios get few enough digits for the kernels, and every tenth real is subnormal.
    const std::uint64_t exponent = format == Format::ubratio ? 1022 - random() % 11
                                   : i % 10 == 0             ? 0
                                                             : random() % 2047;
    const std::uint64_t fraction = (random() | 1) << random() % 52 << 12 >> 12;
    bits.push_back(exponent << 52 | fraction | (format == Format::ubratio ? 0 : random() & kSign));
  }
  std::vector<double> values(bits.size());
  std::memcpy(values.data(), bits.data(), bits.size() * sizeof(double));
  return values;
}

template <class Codec>
bool keeps_values() {
  const std::vector<double> values = samples(Codec::kFormat);
  std::vector<std::uint8_t> bytes;
  bool is_right = static_cast<bool>(append_encoded(Codec::kFormat, values, bytes));
  for (const std::string_view target : targets()) {
    set_target(target);
    std::vector<double> again(values.size());
    is_right = is_right && decode(Codec::kFormat, bytes, again) &&
               std::memcmp(again.data(), values.data(), values.size() * sizeof(double)) == 0;
  }

  std::array<std::uint8_t, Codec::kMaxLength> one{};
  Bytes rest = bytes;
  for (const double value : values) {
    const std::size_t length = Codec::encode(value, one).length;
    is_right = is_right && std::memcmp(one.data(), rest.data(), length) == 0 &&
               std::bit_cast<std::uint64_t>(Codec::decode(rest).value) ==
                   std::bit_cast<std::uint64_t>(value);
    rest = rest.subspan(length);
  }
  // Volatile, because a compiler that assumes finite numbers may drop a constant NaN.
  const volatile std::uint64_t not_a_number = kInfinite | 1;
  return is_right && Codec::encode(std::bit_cast<double>(std::uint64_t{not_a_number}), one).error ==
                         Error::out_of_range;
}

}  // namespace

int main() {
  for (const int rounding : {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO}) {
    for (const bool flushes : {false, true}) {
      std::fesetround(rounding);
      flush_to_zero(flushes);
      if (keeps_values<scalar::UBReal>() && keeps_values<scalar::UBEReal>() &&
          keeps_values<scalar::UBRatio>())
        continue;
      std::printf("a value changed with rounding mode %d and flushing %s\n", rounding,
                  flushes ? "on" : "off");
      return 1;
    }
  }
  return 0;
}
