#include "leadbyte/stream.h"

#include <algorithm>

#include "leadbyte/scalar/ubratio.h"
#include "lib/cursor.h"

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
  if (is_leb128(format_)) {
    error_ = Error::overflow;
    return;
  }
  // Otherwise only a UBNumber gets this far. It may be a real's second part.
  const Bytes number = Bytes{partial_}.subspan(scalar::UBNatural::measure(partial_).length);
  const bool cannot_end = number.size() > 1 && number[0] == scalar::UBNatural::kLongLead &&
                          number[1] == scalar::UBNatural::kLongLead;
  error_ = cannot_end                              ? Error::truncated
           : info(format_).kind == ValueKind::real ? Error::inexact
                                                   : Error::overflow;
}

/// `take(column, at, first, count)` moves `at` over the call's values from index `first` on, and
/// returns any error.
template <class Take>
Result StreamDecoder::take_values(Bytes chunk, std::size_t values, ElementType type,
                                  const Take& take) {
  if (const Error error = check_types(format_, type, coding_); error != Error::none)
    return {.error = error};
  if (error_ != Error::none || values == 0) return {.error = error_};
  const auto take_whole_values = [&](Bytes in, std::size_t first, std::size_t count) -> Result {
    SeekEntry at{.sum = sum_};
    const Error error = take({format_, in, coding_}, at, first, count);
    sum_ = at.sum;
    offset_ += at.offset;
    index_ += at.row;
    // `truncated` only means that more must come.
    if (error != Error::truncated) error_ = error;
    return {static_cast<std::size_t>(at.offset), static_cast<std::size_t>(at.row), error};
  };

  Result done;
  if (carried_ != 0) {
    const std::size_t earlier = carried_;
    const std::size_t taken = carry(chunk);
    const Result first = take_whole_values(Bytes{partial_}.first(carried_), 0, 1);
    if (first.error == Error::truncated) refuse_if_too_long();
    if (!first) return {error_ == Error::none ? taken : 0, 0, error_};
    carried_ = 0;
    done = {first.bytes - earlier, 1};
  }
  const Result rest =
      take_whole_values(chunk.subspan(done.bytes), done.values, values - done.values);
  done = {done.bytes + rest.bytes, done.values + rest.values};
  if (rest.error == Error::truncated) {
    carry(chunk.subspan(done.bytes));
    refuse_if_too_long();
    if (error_ == Error::none) done.bytes = chunk.size();
  }
  return {done.bytes, done.values, error_};
}

Result StreamDecoder::feed(Bytes chunk, AnyValues out) noexcept {
  const auto read = [out](const EncodedColumn& column, SeekEntry& at, std::size_t first,
                          std::size_t count) {
    return read_values(column, at, slice(out, first, count)).error;
  };
  return take_values(chunk, out.size, out.type, read);
}

Result StreamDecoder::skip(Bytes chunk, std::size_t values) noexcept {
  const auto pass = [](const EncodedColumn& column, SeekEntry& at, std::size_t, std::size_t count) {
    return pass_up_to(column, at, count);
  };
  return take_values(chunk, values, wide_type_of(format_), pass);
}

#define LEADBYTE_DEFINE_FEED(T)                                        \
  Result StreamDecoder::feed(Bytes chunk, std::span<T> out) noexcept { \
    return feed(chunk, AnyValues{out});                                \
  }
LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DEFINE_FEED)

}  // namespace leadbyte
