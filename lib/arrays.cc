#include "leadbyte/arrays.h"

#include <array>
#include <limits>

#include "leadbyte/scalar/ubnatural.h"
#include "lib/delta.h"
#include "lib/plain.h"
#include "lib/selected.h"
#include "lib/spaced.h"

namespace leadbyte {
namespace {

constexpr std::size_t kUnlimited = std::numeric_limits<std::size_t>::max();

/// Skips values that are two integers each. The kernel may stop between the two.
Progress skip_pairs(const simd::FormatKernels& integers, Bytes in, std::size_t values) {
  const Progress read = integers.skip(in, 2 * std::min(values, kChunkValues * 16));
  if (read.values % 2 == 0) return {read.bytes, read.values / 2};
  const scalar::Extent second = scalar::UBNatural::measure(in.subspan(read.bytes));
  return second ? Progress{read.bytes + second.length, read.values / 2 + 1} : Progress{};
}

}  // namespace

LEADBYTE_FOR_EACH_ELEMENT_TYPE(LEADBYTE_DEFINE_ARRAY_CALLS)

std::size_t max_encoded_size(Format format, std::size_t values) noexcept {
  return scalar::max_encoded_size(format, values);
}

Result count(Format format, Bytes in) noexcept { return skip(format, in, kUnlimited); }

Result skip(Format format, Bytes in, std::size_t values) noexcept {
  const bool is_worthwhile = std::min(values, in.size()) >= kFewValues && is_known(format);
  const simd::Kernels* const kernels = is_worthwhile ? active_kernels() : nullptr;
  if (kernels == nullptr) return scalar::skip(format, in, values);
  const Parts parts = parts_of(format);
  const simd::FormatKernels& integers = kernels->of(parts.format);
  const auto fast = [&](Progress done, std::size_t left) {
    const Bytes rest = in.subspan(done.bytes);
    return parts.per_value == 1 ? integers.skip(rest, left) : skip_pairs(integers, rest, left);
  };
  const auto exact = [=](Progress done, std::size_t count) {
    return scalar::skip(format, in.subspan(done.bytes), count);
  };
  return alternate(values, fast, exact);
}

Result validate(Format format, Bytes in) noexcept {
  if (!is_known(format)) return {.error = Error::invalid_argument};
  return with_wide_type(format, [=]<class T>(T) {
    alignas(64) std::array<T, kChunkValues> discarded;
    Result total;
    while (total && total.bytes < in.size()) {
      total =
          after({total.bytes, total.values}, decode(format, in.subspan(total.bytes), discarded));
    }
    return total;
  });
}

}  // namespace leadbyte
