#include "tests/support/invariants.h"

#include <algorithm>

#include "leadbyte/zappy.h"
#include "tests/support/differential.h"
#include "tests/support/guarded.h"

namespace leadbyte::testing {
namespace {

GuardedMemory input_pages;
GuardedMemory output_pages;
GuardedMemory index_pages;

template <class T>
Result decode_by_reference(const EncodedColumn& column, std::vector<T>& values) {
  values.resize(column.bytes.size() + 1);
  const Result read = column.coding == Coding::delta
                          ? scalar::decode_delta(column.format, column.bytes, values)
                          : scalar::decode(column.format, column.bytes, values);
  values.resize(read.values);
  return read;
}

template <class T>
std::string check_stream_of(const EncodedColumn& column, std::span<const std::size_t> sizes,
                            std::size_t room) {
  std::vector<T> expected_values;
  const Result expected = decode_by_reference(column, expected_values);

  StreamDecoder decoder{column.format, column.coding};
  std::vector<T> values;
  Bytes rest = column.bytes;
  Error error = Error::none;
  for (std::size_t i = 0; !rest.empty() && error == Error::none; ++i) {
    const Bytes chunk =
        input_pages.copy(rest.first(std::min(rest.size(), sizes[i % sizes.size()])), Edge::back);
    const std::span<T> out = output_pages.place<T>(room, Edge::back);
    const Result read = decoder.feed(chunk, out);
    if (read && read.bytes < chunk.size() && read.values < room) return "a chunk was left unread. ";
    values.insert(values.end(), out.data(), out.data() + read.values);
    rest = rest.subspan(read.bytes);
    error = read.error;
  }
  Result actual{static_cast<std::size_t>(decoder.offset()),
                static_cast<std::size_t>(decoder.index()),
                error == Error::none ? decoder.finish() : error};
  const bool is_over_limit = column.bytes.size() - expected.bytes >= StreamDecoder::kLongestValue;
  if (is_over_limit && expected.error == Error::truncated && !actual) {
    actual.error = Error::truncated;
  }
  if (actual != expected) {
    return "the stream gave " + describe(actual) + ", not " + describe(expected) + ". ";
  }
  return values == expected_values ? "" : "the stream gave wrong values. ";
}

/// The place of each row, and of the end of the good ones.
template <class T>
std::vector<SeekEntry> places_by_reference(const EncodedColumn& column, Error& error) {
  std::vector<T> sums;
  const bool is_delta = column.coding == Coding::delta;
  const Result whole =
      is_delta ? decode_by_reference(column, sums) : scalar::count(column.format, column.bytes);
  error = whole.error;
  std::vector<SeekEntry> places(1);
  for (std::size_t row = 0, at = 0; row < whole.values; ++row) {
    at += scalar::skip(column.format, column.bytes.subspan(at), 1).bytes;
    places.push_back({row + 1, at, is_delta ? static_cast<std::uint64_t>(sums[row]) : 0});
  }
  return places;
}

std::string check_parts(const EncodedColumn& column, SeekIndex index, std::size_t parts) {
  SeekEntry reached = index.front();
  for (std::size_t i = 0; i < parts; ++i) {
    const ColumnPart part = part_of(column, index, i, parts);
    if (!part || part.start != reached) return "the parts do not join. ";
    reached = part.end;
  }
  return reached == index.back() ? "" : "the parts do not cover the column. ";
}

template <class Call>
std::string check_room(const zappy::Result& expected, std::string_view in, std::string& output,
                       const Call& call) {
  const std::span<const char> guarded = input_pages.copy(std::span{in}, Edge::back);
  for (const std::size_t room : {expected.size / 2, expected.size + 100, expected.size}) {
    const std::span<char> out = output_pages.place<char>(room, Edge::back);
    std::ranges::fill(out, '\0');
    const zappy::Result actual = call({guarded.data(), guarded.size()}, out);
    const zappy::Result wanted =
        room < expected.size ? zappy::Result{expected.size, 0, Error::output_full} : expected;
    if (actual != wanted) return "the result differs from the size query. ";
    if (!actual && std::ranges::count(out, '\0') != std::ssize(out)) {
      return "a failed call left text. ";
    }
    output.assign(out.begin(), out.end());
  }
  return {};
}

}  // namespace

std::string check_stream(const EncodedColumn& column, std::span<const std::size_t> sizes,
                         std::size_t room) {
  return for_each_type(
      column.format, [&]<class T>(T) { return check_stream_of<T>(column, sizes, room); },
      column.coding);
}

std::string check_index(const EncodedColumn& column, std::size_t every, Random& random) {
  Error error = Error::none;
  const std::vector<SeekEntry> places = with_wide_type(
      column.format, [&]<class T>(T) { return places_by_reference<T>(column, error); });
  std::vector<SeekEntry> expected;
  for (std::size_t row = 0; row + 1 < places.size(); row += every) expected.push_back(places[row]);
  expected.push_back(places.back());

  EncodedColumn guarded{column.format, input_pages.copy(column.bytes, Edge::back), column.coding};
  std::vector<SeekEntry> index;
  if (build_index(guarded, every, index) != SeekResult{places.back(), error} || index != expected) {
    return "the index is wrong. ";
  }
  guarded.bytes = guarded.bytes.first(static_cast<std::size_t>(places.back().offset));
  for (const std::size_t row : {std::size_t{0}, places.size() - 1, below(random, places.size()),
                                below(random, places.size())}) {
    if (seek(guarded, index, row) != SeekResult{places[row]}) return "seek is wrong. ";
  }
  if (seek(guarded, index, places.size()) != SeekResult{places.back(), Error::truncated}) {
    return "seek passed the end. ";
  }
  return check_parts(guarded, index, between(random, 1, 9));
}

std::string check_damaged_index(const EncodedColumn& column, SeekIndex index, std::uint64_t key) {
  for (const Edge edge : {Edge::front, Edge::back}) {
    const EncodedColumn guarded{column.format, input_pages.copy(column.bytes, edge), column.coding};
    const SeekIndex entries = index_pages.copy(index, edge);
    const ColumnPart part = part_of(guarded, entries, static_cast<std::size_t>(key % 3), 3);
    if (part.start.row > part.end.row || part.end.row > column.bytes.size()) {
      return "a part is too long. ";
    }
    for (const SeekResult& found :
         {seek(guarded, entries, key), find_not_less(guarded, entries, key), SeekResult{part.start},
          SeekResult{part.end}}) {
      if (found && found.at.offset > column.bytes.size()) {
        return "a place lies outside the column. ";
      }
      const Result read = with_wide_type(column.format, [&]<class T>(T) {
        return decode_from(guarded, found.at, output_pages.place<T>(100, edge));
      });
      if (read.bytes > column.bytes.size()) return "a read ends outside the column. ";
    }
  }
  return {};
}

std::string check_big(Format format, Bytes in) {
  in = input_pages.copy(in, Edge::back);
  const Result extent = scalar::skip(format, in, 1);
  const BigResult asked = decode_big(format, in, {});
  if (extent.values == 0) return asked.error == Error::truncated ? "" : "a cut number was read. ";
  const MutableBytes magnitude = output_pages.place<std::uint8_t>(asked.magnitude_size, Edge::back);
  const BigResult read = decode_big(format, in, magnitude);
  if (!read || read.bytes != extent.bytes) return "a whole number was not read. ";
  const MutableBytes again = index_pages.place<std::uint8_t>(read.bytes, Edge::back);
  const BigResult written = encode_big(format, read.negative, magnitude, again);
  return written && std::ranges::equal(again, in.first(written.bytes))
             ? ""
             : "a number did not encode back. ";
}

std::string check_zappy_message(std::string_view message) {
  const zappy::Result expected = zappy::decoded_size(message);
  if (expected.size > zappy::max_decoded_size(message.size())) {
    return "the text exceeds its bound. ";
  }
  if (expected.offset > message.size()) return "the error lies outside the message. ";
  std::string text;
  std::string fault = check_room(expected, message, text, zappy::decode);
  if (!fault.empty() || !expected) return fault;
  const zappy::Result again = zappy::encoded_size(text);
  return again && again.size <= message.size() ? check_zappy_text(text)
                                               : "the encoder missed a shorter message. ";
}

std::string check_zappy_text(std::string_view text) {
  const zappy::Result expected = zappy::encoded_size(text);
  if (expected.size > zappy::max_encoded_size(text.size())) {
    return "the message exceeds its bound. ";
  }
  std::string message;
  std::string fault = check_room(expected, text, message, zappy::encode);
  if (!fault.empty()) return fault;
  if (!expected) {
    const bool is_first_fault =
        expected.offset < text.size() && zappy::encoded_size(text.substr(0, expected.offset));
    return expected.error == Error::invalid_character && is_first_fault
               ? ""
               : "a text was wrongly refused. ";
  }
  std::string again;
  return zappy::append_decoded(message, again) && again == text ? ""
                                                                : "the text did not come back. ";
}

}  // namespace leadbyte::testing
