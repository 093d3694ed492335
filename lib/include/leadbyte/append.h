// Conveniences that grow a std::vector. Each returns what the array call would, with positions
// counted from the start of `in`, and keeps whatever came before an error. They may throw
// std::bad_alloc.
#pragma once

#include "leadbyte/detail/prologue.h"

#include <array>
#include <type_traits>
#include <vector>

#include "leadbyte/arrays.h"

namespace leadbyte {
namespace detail {

/// `decode_from(rest, room, is_first)` decodes the start of `rest`. The pieces grow, so that a call
/// that meets an early error does not pay for counting all of a long input.
template <class T, class Decode>
Result append_values(Format format, Bytes in, std::vector<T>& out, const Decode& decode_from) {
  constexpr std::size_t kFirstPiece = 512;
  constexpr std::size_t kGrowth = 8;
  const std::size_t old_size = out.size();
  Result total;
  do {
    const Bytes rest = in.subspan(total.bytes);
    const std::size_t most =
        total.values > rest.size() / kGrowth ? rest.size() : kFirstPiece + kGrowth * total.values;
    // The spare slot lets the decoder reach a last value that is cut short.
    out.resize(out.size() + skip(format, rest, most).values + 1);
    const Result read =
        decode_from(rest, std::span{out}.subspan(old_size + total.values), total.values == 0);
    total = {total.bytes + read.bytes, total.values + read.values, read.error};
    out.resize(old_size + total.values);
  } while (total && total.bytes < in.size());
  return total;
}

/// `encode_from(first, room)` encodes the values from index `first` on.
template <class Encode>
Result append_bytes(std::vector<std::uint8_t>& out, const Encode& encode_from) {
  std::array<std::uint8_t, 4096> piece;
  Result total;
  do {
    const Result written = encode_from(total.values, piece);
    out.insert(out.end(), piece.data(), piece.data() + written.bytes);
    total = {total.bytes + written.bytes, total.values + written.values, written.error};
  } while (total.error == Error::output_full);
  return total;
}

}  // namespace detail

/// Decodes all of `in`.
template <class T>
Result append_decoded(Format format, Bytes in, std::vector<T>& out) {
  return detail::append_values(format, in, out, [=](Bytes rest, std::span<T> room, bool) {
    return decode(format, rest, room);
  });
}

template <class T>
Result append_decoded_delta(Format format, Bytes in, std::vector<T>& out,
                            std::type_identity_t<T> previous = 0) {
  return detail::append_values(format, in, out, [=](Bytes rest, std::span<T> room, bool is_first) {
    return decode_delta(format, rest, room, is_first ? previous : *(room.data() - 1));
  });
}

template <class T, detail::OtherNumber<T> Number>
Result append_decoded_delta(Format format, Bytes in, std::vector<T>& out, const Number& previous) {
  const std::optional<T> element = detail::without_loss<T>(+previous);
  return element ? append_decoded_delta(format, in, out, *element)
                 : detail::refuse_previous(decode_delta(format, {}, std::span<T>{}));
}

/// `values` is a vector, an array or a span.
template <std::ranges::contiguous_range Values>
Result append_encoded(Format format, const Values& values, std::vector<std::uint8_t>& out) {
  const std::span<const std::ranges::range_value_t<Values>> in{values};
  return detail::append_bytes(out, [=](std::size_t first, MutableBytes room) {
    return encode(format, in.subspan(first), room);
  });
}

template <std::ranges::contiguous_range Values>
Result append_encoded_delta(Format format, const Values& values, std::vector<std::uint8_t>& out,
                            std::ranges::range_value_t<Values> previous = 0) {
  const std::span<const std::ranges::range_value_t<Values>> in{values};
  return detail::append_bytes(out, [=](std::size_t first, MutableBytes room) {
    return encode_delta(format, in.subspan(first), room, first == 0 ? previous : in[first - 1]);
  });
}

template <std::ranges::contiguous_range Values,
          detail::OtherNumber<std::ranges::range_value_t<Values>> Number>
Result append_encoded_delta(Format format, const Values& values, std::vector<std::uint8_t>& out,
                            const Number& previous) {
  using T = std::ranges::range_value_t<Values>;
  const std::optional<T> element = detail::without_loss<T>(+previous);
  return element ? append_encoded_delta(format, values, out, *element)
                 : detail::refuse_previous(encoded_size_delta(format, std::span<const T>{}));
}

}  // namespace leadbyte

#include "leadbyte/detail/epilogue.h"
