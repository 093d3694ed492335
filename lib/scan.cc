// The calls that pass over values and deliver none.
#include "lib/scan.h"

#include <array>

#include "leadbyte/arrays.h"
#include "leadbyte/scalar/ubnatural.h"
#include "lib/parts.h"
#include "lib/relay.h"
#include "simd/chunks.h"

namespace leadbyte {
namespace {

/// Skips values that are two integers each. The kernel may stop between the two.
Progress skip_pairs(const simd::FormatKernels& integers, Bytes in, std::size_t values) {
  // In chunks, since a stop before a bad second integer gives up the whole of one.
  return simd::in_chunks(values, 4096, [&](Progress done, std::size_t count) -> Progress {
    const Bytes rest = in.subspan(done.bytes);
    const Progress read = integers.skip(rest, 2 * count);
    if (read.values % 2 == 0) return {read.bytes, read.values / 2};
    const scalar::Extent second = scalar::UBNatural::measure(rest.subspan(read.bytes));
    return second ? Progress{read.bytes + second.length, read.values / 2 + 1} : Progress{};
  });
}

[[gnu::noinline]] Result validate_by_decoding(Format format, Bytes in) {
  alignas(64) std::array<std::uint64_t, simd::kDiscardedChunk> discarded;
  const AnyValues room{wide_type_of(format), discarded.data(), discarded.size()};
  Result total;
  while (total && total.bytes < in.size()) {
    total = after({total.bytes, total.values}, decode(format, in.subspan(total.bytes), room));
  }
  return total;
}

}  // namespace

Result add_up(Format format, Bytes in, std::size_t values, std::uint64_t& sum) {
  const auto fast = [=, &sum](const Kernels& kernels, Progress done, std::size_t count) {
    return kernels.of(format).add_up(in.subspan(done.bytes), count, sum);
  };
  const auto exact = [=, &sum](Progress done, std::size_t count) {
    SeekEntry at{.sum = sum};
    const Result read =
        scalar::read_batch({format, in.subspan(done.bytes), Coding::delta}, at, {count});
    sum = at.sum;
    return done.bytes + read.bytes == in.size() ? Result{read.bytes, read.values} : read;
  };
  return relay(values, in.size(), fast, exact);
}

Result count(Format format, Bytes in) noexcept { return skip(format, in, kUnlimited); }

Result skip(Format format, Bytes in, std::size_t values) noexcept {
  if (!is_known(format)) return {.error = Error::invalid_argument};
  const Parts parts = parts_of(format);
  const auto fast = [=](const Kernels& kernels, Progress done, std::size_t count) {
    const simd::FormatKernels& integers = kernels.of(parts.format);
    const Bytes rest = in.subspan(done.bytes);
    return parts.per_value == 1 ? integers.skip(rest, count) : skip_pairs(integers, rest, count);
  };
  const auto exact = [=](Progress done, std::size_t count) {
    return scalar::skip(format, in.subspan(done.bytes), count);
  };
  return relay(values, in.size(), fast, exact);
}

Result validate(Format format, Bytes in) noexcept {
  if (!is_known(format)) return {.error = Error::invalid_argument};
  // The infinities only give other meanings to valid codes.
  if (format == Format::ubenatural) format = Format::ubnatural;
  if (format == Format::ubeinteger) format = Format::ubinteger;
  if (info(format).kind == ValueKind::real || active_kernels().of(format).adds_up_after_decoding) {
    return validate_by_decoding(format, in);
  }
  std::uint64_t discarded = 0;
  return add_up(format, in, kUnlimited, discarded);
}

}  // namespace leadbyte
