#include "leadbyte/stream.h"

#include <algorithm>

#include "leadbyte/scalar/ubratio.h"
#include "leadbyte/seek.h"
#include "scalar/array_calls.h"

namespace leadbyte {

static_assert(scalar::UBRatio::kMaxLength <= StreamDecoder::kLongestValue);

std::size_t StreamDecoder::carry(Bytes bytes) {
  const std::size_t size = std::min(bytes.size(), partial_.size() - carried_);
  std::copy_n(bytes.begin(), size, partial_.begin() + static_cast<std::ptrdiff_t>(carried_));
  carried_ += size;
  return size;
}

void StreamDecoder::refuse_if_too_long() {
  if (carried_ < partial_.size()) return;
  // Only a UBNumber gets this far. It may be a real's second part.
  const Bytes number = Bytes{partial_}.subspan(scalar::UBNatural::measure(partial_).length);
  const bool cannot_end = number.size() > 1 && number[0] == scalar::UBNatural::kLongLead &&
                          number[1] == scalar::UBNatural::kLongLead;
  error_ = cannot_end                              ? Error::truncated
           : info(format_).kind == ValueKind::real ? Error::inexact
                                                   : Error::overflow;
}

/// Notes any error but `truncated`, which only means that more must come.
template <class T>
Result StreamDecoder::decode_whole_values(Bytes in, std::span<T> out) {
  const Result read = decode_from({format_, in, coding_}, {.sum = sum_}, out);
  if constexpr (std::is_integral_v<T>) {
    if (read.values != 0) sum_ = static_cast<std::uint64_t>(out[read.values - 1]);
  }
  offset_ += read.bytes;
  index_ += read.values;
  if (read.error != Error::truncated) error_ = read.error;
  return read;
}

template <class T>
Result StreamDecoder::feed_any(Bytes chunk, std::span<T> out) {
  if (!is_known(format_)) return {.error = Error::invalid_argument};
  if (!takes<T>(format_) || (coding_ == Coding::delta && !has_deltas(format_))) {
    return {.error = Error::wrong_type};
  }
  if (error_ != Error::none || out.empty()) return {.error = error_};

  Result done;
  if (carried_ != 0) {
    const std::size_t earlier = carried_;
    const std::size_t taken = carry(chunk);
    const Result first = decode_whole_values(Bytes{partial_}.first(carried_), out.first(1));
    if (first.error == Error::truncated) refuse_if_too_long();
    if (!first) return {error_ == Error::none ? taken : 0, 0, error_};
    carried_ = 0;
    done = {first.bytes - earlier, 1};
  }
  const Result rest = decode_whole_values(chunk.subspan(done.bytes), out.subspan(done.values));
  done = {done.bytes + rest.bytes, done.values + rest.values};
  if (rest.error == Error::truncated) {
    carry(chunk.subspan(done.bytes));
    refuse_if_too_long();
    if (error_ == Error::none) done.bytes = chunk.size();
  }
  return {done.bytes, done.values, error_};
}

#define LEADBYTE_DEFINE_FEED(T)                                        \
  Result StreamDecoder::feed(Bytes chunk, std::span<T> out) noexcept { \
    return feed_any(chunk, out);                                       \
  }
LEADBYTE_FOR_EACH_ELEMENT_TYPE(LEADBYTE_DEFINE_FEED)

}  // namespace leadbyte
