#include "tools/hdf5/integers.h"

#include <algorithm>
#include <bit>
#include <string>
#include <vector>

#include "leadbyte/arrays.h"
#include "leadbyte/detail/smallest.h"

namespace leadbyte::hdf5 {
namespace {

template <class Visitor>
auto with_unsigned(Element element, const Visitor& visit) {
  if (element.size == 1) return visit(std::uint8_t{});
  if (element.size == 2) return visit(std::uint16_t{});
  if (element.size == 4) return visit(std::uint32_t{});
  return visit(std::uint64_t{});
}

bool needs_swap(Element element) {
  return element.is_big_endian != (std::endian::native == std::endian::big);
}

template <class T>
void swap_bytes(std::span<T> values) {
  for (T& value : values) {
    if constexpr (sizeof(T) == 2) value = __builtin_bswap16(value);
    if constexpr (sizeof(T) == 4) value = __builtin_bswap32(value);
    if constexpr (sizeof(T) == 8) value = __builtin_bswap64(value);
  }
}

bool is_delta(ChunkCoding coding) {
  return coding == ChunkCoding::deltas || coding == ChunkCoding::signed_deltas;
}

/// Calls `visit(format, values)`, with the values as signed ones where the coding takes them so.
template <class T, class Visitor>
Result with_view(Element element, ChunkCoding coding, std::span<T> values, const Visitor& visit) {
  if (coding == ChunkCoding::values || coding == ChunkCoding::deltas) {
    return visit(Format::varlen, values);
  }
  if (coding == ChunkCoding::signed_deltas && !element.is_signed) {
    return visit(Format::ubinteger, values);
  }
  auto* const as_signed = reinterpret_cast<std::make_signed_t<T>*>(values.data());
  return visit(Format::ubinteger, std::span{as_signed, values.size()});
}

/// As choose_encoding does, but a chunk may also stay raw, and signed values may pass as unsigned.
template <class T>
ChunkCoding smallest_coding(Element element, std::span<const T> values) {
  constexpr std::size_t kStepValues = 2048;
  // The earlier wins a tie, as it is the quicker to read.
  constexpr std::array kCodings{ChunkCoding::raw, ChunkCoding::values, ChunkCoding::deltas,
                                ChunkCoding::signed_deltas, ChunkCoding::signed_values};
  std::array<detail::Candidate, kCodings.size()> candidates;
  candidates.fill({0, values.size()});
  candidates[0] = {values.size(), values.size_bytes()};
  const auto extra_bytes = [&](std::size_t i, std::size_t first, std::size_t count) {
    const Result size = with_view(element, kCodings[i], values, [&](Format format, auto all) {
      const auto some = all.subspan(first, count);
      if (!is_delta(kCodings[i])) return encoded_size(format, some);
      return first == 0 ? encoded_size_delta(format, some)
                        : encoded_size_delta(format, some, all[first - 1]);
    });
    if (!size) throw Refusal{"cannot size a chunk: " + std::string{name(size.error)}};
    return size.bytes - count;
  };
  const auto allowed = std::span{candidates}.first(element.is_signed ? 5 : 4);
  return kCodings[detail::smallest(allowed, values.size(), kStepValues, extra_bytes)];
}

Body copy_raw(Bytes chunk, MutableBytes out) {
  std::ranges::copy(chunk, out.begin());
  return {ChunkCoding::raw, chunk.size()};
}

template <class T>
Body encode_as(Element element, Bytes chunk, MutableBytes out) {
  std::span values{reinterpret_cast<const T*>(chunk.data()), chunk.size() / sizeof(T)};
  // HDF5 still needs its buffer if we fail, so a swap works on a copy.
  std::vector<T> copy;
  if (needs_swap(element) || reinterpret_cast<std::uintptr_t>(chunk.data()) % alignof(T) != 0) {
    copy.resize(values.size());
    std::copy_n(chunk.data(), values.size_bytes(), reinterpret_cast<std::uint8_t*>(copy.data()));
    if (needs_swap(element)) swap_bytes(std::span{copy});
    values = copy;
  }
  const ChunkCoding coding = smallest_coding(element, values);
  if (coding == ChunkCoding::raw) return copy_raw(chunk, out);
  const Result written = with_view(element, coding, values, [&](Format format, auto all) {
    return is_delta(coding) ? encode_delta(format, all, out) : encode(format, all, out);
  });
  if (!written) throw Refusal{"cannot encode a chunk: " + std::string{name(written.error)}};
  // An earlier filter may have left a part of an element at the end.
  const Bytes spare = chunk.subspan(values.size_bytes());
  std::ranges::copy(spare, out.subspan(written.bytes).begin());
  return {coding, written.bytes + spare.size()};
}

template <class T>
void decode_as(Element element, ChunkCoding coding, Bytes body, MutableBytes chunk) {
  const std::span values{reinterpret_cast<T*>(chunk.data()), chunk.size() / sizeof(T)};
  const Result read = with_view(element, coding, values, [&](Format format, auto all) {
    return is_delta(coding) ? decode_delta(format, body, all) : decode(format, body, all);
  });
  if (!read || read.values != values.size()) {
    throw Refusal{"the chunk is damaged or cut at value " + std::to_string(read.values) + " of " +
                  std::to_string(values.size()) + ", byte " + std::to_string(read.bytes) +
                  " of its body: " + std::string{name(read ? Error::truncated : read.error)}};
  }
  const Bytes spare = body.subspan(read.bytes);
  if (spare.size() != chunk.size() % sizeof(T)) {
    throw Refusal{"the chunk is damaged or cut: " + std::to_string(spare.size()) +
                  " bytes follow its last value, not " + std::to_string(chunk.size() % sizeof(T))};
  }
  std::ranges::copy(spare, chunk.subspan(values.size_bytes()).begin());
  if (needs_swap(element)) swap_bytes(values);
}

}  // namespace

Body encode_body(Element element, Bytes chunk, MutableBytes out) {
  if (element.size == 0) return copy_raw(chunk, out);
  return with_unsigned(element, [&]<class T>(T) { return encode_as<T>(element, chunk, out); });
}

void decode_body(Element element, ChunkCoding coding, Bytes body, MutableBytes chunk) {
  if (coding != ChunkCoding::raw) {
    return with_unsigned(element, [&]<class T>(T) { decode_as<T>(element, coding, body, chunk); });
  }
  if (body.size() != chunk.size()) {
    throw Refusal{"the chunk is damaged or cut: it holds " + std::to_string(body.size()) +
                  " raw bytes, not " + std::to_string(chunk.size())};
  }
  std::ranges::copy(body, chunk.begin());
}

}  // namespace leadbyte::hdf5
