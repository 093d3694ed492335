#include "tests/support/streams.h"

#include <algorithm>
#include <array>
#include <bit>

namespace leadbyte::testing {
namespace {

template <class Codec>
void append_one(Buffer& stream, typename Codec::Value value) {
  std::array<std::uint8_t, Codec::kMaxLength> bytes{};
  append(stream, Bytes{bytes}.first(Codec::encode(value, bytes).length));
}

template <class Layout>
std::uint64_t pick_number(std::size_t length, std::uint64_t limit, Random& random) {
  length = std::min(length, Layout::kMaxLength);
  while (length < Layout::kMaxLength && Layout::least(length + 1) == Layout::least(length)) {
    ++length;
  }
  const std::uint64_t least = Layout::least(length);
  const std::uint64_t greatest =
      length == Layout::kMaxLength ? limit : Layout::least(length + 1) - 1;
  switch (random() % 16) {
    case 0: return least + random() % 2;
    case 1: return greatest - random() % 2;
    case 2: return greatest - (random() & 0x0707070707070707) % (greatest - least);
    default: return least + random() % (greatest - least);
  }
}

/// One in 16 is padded.
void append_leb128(Buffer& stream, std::size_t length, Random& random) {
  struct Lengths : scalar::LEB128 {
    static std::uint64_t least(std::size_t of_length) {
      return of_length == 1 ? 0 : std::uint64_t{1} << 7 * (of_length - 1);
    }
  };
  const std::size_t end = stream.size() + std::min(length, Lengths::kMaxLength);
  if (random() % 16 == 0) length = between(random, 1, length);
  append_one<Lengths>(stream, pick_number<Lengths>(length, ~std::uint64_t{0}, random));
  while (stream.size() < end) {
    stream.back() |= 0x80;
    stream.push_back(0);
  }
}

void append_real(Buffer& stream, std::size_t length, Random& random) {
  const std::uint64_t rank =
      pick_number<scalar::UBNatural>(std::min<std::size_t>(length, 8), 0, random);
  append_one<scalar::UBInteger>(stream, scalar::unzigzag(rank % (std::uint64_t{1} << 53)));
  const std::array<std::size_t, 4> above_least{1074, between(random, 1020, 1130),
                                               between(random, 0, 60), between(random, 0, 2045)};
  append_one<scalar::UBInteger>(stream,
                                static_cast<std::int64_t>(above_least[random() % 4]) - 1074);
}

void append_ratio(Buffer& stream, std::size_t length, Random& random) {
  if (length > 9 && random() % 4 == 0) {
    append_one<scalar::UBRatio>(stream, std::bit_cast<double>(random() >> 3));
    return;
  }
  std::uint64_t code = pick_number<scalar::UBNatural>(length, ~std::uint64_t{0}, random);
  if (code >> 53 != 0) code = std::bit_floor(code) + (code & scalar::detail::low_bits(52)) + 1;
  append_one<scalar::UBNatural>(stream, code);
}

}  // namespace

Buffer from_hex(std::string_view hex) {
  Buffer bytes;
  for (std::size_t i = 0; i < hex.size(); i += 2) {
    bytes.push_back(
        static_cast<std::uint8_t>(std::stoi(std::string{hex.substr(i, 2)}, nullptr, 16)));
  }
  return bytes;
}

Buffer random_bytes(Random& random, std::size_t size) {
  Buffer bytes(size);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random());
  return bytes;
}

void append(Buffer& stream, Bytes more) { stream.insert(stream.end(), more.begin(), more.end()); }

void append_value(Buffer& stream, Format format, std::size_t length, Random& random) {
  using namespace scalar;
  constexpr std::uint64_t kAny = ~std::uint64_t{0};
  switch (format) {
    case Format::ilint:
    case Format::ilint_signed:
      return append_one<ILInt>(stream, pick_number<ILInt>(length, kAny, random));
    case Format::varlen:
      return append_one<Varlen>(stream, pick_number<Varlen>(length, kAny, random));
    case Format::ubnatural:
    case Format::ubenatural:
      return append_one<UBNatural>(stream, pick_number<UBNatural>(length, kAny, random));
    case Format::ubinteger:
    case Format::ubeinteger:
      return append_one<UBInteger>(stream, unzigzag(pick_number<UBNatural>(length, kAny, random)));
    case Format::ubreal:
    case Format::ubereal: return append_real(stream, length, random);
    case Format::ubratio: return append_ratio(stream, length, random);
    case Format::leb128:
    case Format::leb128_zigzag:
    case Format::protobuf_int: return append_leb128(stream, length, random);
    case Format::flexdelta: break;
  }
  const std::size_t start = stream.size();
  append_one<FlexDelta>(stream, pick_number<FlexDelta>(length, FlexDelta::kMaxValue, random));
  for (std::uint8_t& character : std::span{stream}.subspan(start)) {
    if (random() % 2 == 0) character |= 0x20;
  }
}

Buffer make_stream(Format format, const Mix& mix, std::size_t count, Random& random) {
  Buffer stream;
  std::size_t length = 0;
  for (std::size_t i = 0, run_left = 0; i < count; ++i, --run_left) {
    if (run_left == 0) {
      run_left = between(random, 1, mix.longest_run);
      length = between(random, mix.shortest, mix.longest);
    }
    const bool is_outlier = mix.outlier_every != 0 && random() % mix.outlier_every == 0;
    append_value(stream, format, is_outlier ? between(random, 1, 10) : length, random);
  }
  return stream;
}

std::span<const Mix> typical_mixes() {
  static constexpr auto kMixes = std::to_array<Mix>({{1, 1},
                                                     {3, 3},
                                                     {5, 5},
                                                     {10, 10},
                                                     {1, 2},
                                                     {1, 3},
                                                     {1, 4},
                                                     {1, 10},
                                                     {1, 2, 1, 60},
                                                     {1, 1, 1, 20},
                                                     {1, 10, 300, 200}});
  return kMixes;
}

std::vector<ByteRange> cut_into_lists(Format format, Bytes stream, std::size_t longest,
                                      Random& random) {
  std::vector<ByteRange> ranges;
  for (std::size_t at = 0; at < stream.size(); at += ranges.back().size) {
    const Result passed = scalar::skip(format, stream.subspan(at), below(random, longest + 1));
    ranges.push_back({at, passed ? passed.bytes : stream.size() - at});
  }
  return ranges;
}

Buffer make_protobuf_field(std::size_t count, std::size_t odd_every, Random& random) {
  constexpr std::array kOddForms{"ffffffff0f",
                                 "f1ffffff0f",
                                 "f1ffffffffffffffff01",
                                 "8080808010",
                                 "8002",
                                 "8000",
                                 "818080808080808000",
                                 "ffffffff7f",
                                 "80808080808080808002",
                                 "8180808080808080807e",
                                 "ffffffffffffffffff7f",
                                 "80808080808080808001"};
  Buffer field;
  const std::size_t longest = random() % 4;
  for (std::size_t i = 0; i < count; ++i) {
    if (below(random, odd_every) == 0) {
      append(field, from_hex(kOddForms[below(random, kOddForms.size())]));
    } else if (longest == 0) {
      field.push_back(static_cast<std::uint8_t>(random() % 2));
    } else {
      append_value(field, Format::leb128, between(random, 1, longest * longest), random);
    }
  }
  return field;
}

std::vector<Buffer> troublesome_values(Format format) {
  std::vector<std::string_view> hex;
  switch (format) {
    case Format::ilint:
    case Format::ilint_signed:
      hex = {"f900ff",    "fa00ffff", "fb00010203", "ff00ffffffffffffff", "ffffffffffffffff08",
             "fbffffff08"};
      break;
    case Format::varlen: hex = {"fffefdfbf7efdfbf80", "ffffffffffffffffff", "f0efdfbf80"}; break;
    case Format::ubreal:
    case Format::ubereal:
      hex = {"00bc0d",
             "0083c0",
             "fe0efdfbf7efdfc001",
             "ff0100000000000000000001",
             "01ff007f7efdfbf7efdfbf",
             "01ff008081020408102040",
             "3f00",
             "4000"};
      break;
    case Format::leb128:
    case Format::leb128_zigzag:
    case Format::protobuf_int:
      hex = {"ffffffffffffffffff02", "8080808080808080808000",
             "8080808010",           "8080808008",
             "fffffffff7ffffffff01", "808080808080808080808080808080808001"};
      break;
    case Format::flexdelta:
      hex = {"4d4143",       "344141414143", "2d",   "41c1", "4d4120",
             "39393939393a", "5b41",         "4160", "4110"};
      break;
    default:
      hex = {"ff00fefdfbf7efdfbf80",
             "ff007f7efdfbf7efdfc0",
             "ff00808102040810203f",
             "ff01000000000000000000",
             "ffff",
             "f0efdfbf80",
             "f077efdfc0",
             "f78810203f",
             "fe7fffffffffffff",
             "7f",
             "3f",
             "40"};
  }
  std::vector<Buffer> values(hex.size());
  std::ranges::transform(hex, values.begin(), from_hex);
  return values;
}

Buffer make_bitmap(std::size_t bits, std::size_t percent_set, Random& random) {
  Buffer bitmap((bits + 7) / 8);
  for (std::size_t i = 0; i < bits; ++i) {
    if (random() % 100 < percent_set) bitmap[i / 8] |= static_cast<std::uint8_t>(1U << i % 8);
  }
  return bitmap;
}

std::vector<std::uint32_t> make_rows(std::uint32_t limit, std::size_t one_in, Random& random) {
  std::vector<std::uint32_t> rows;
  for (std::uint32_t row = 0; row < limit; ++row) {
    if (random() % one_in == 0) rows.push_back(row);
  }
  return rows;
}

std::vector<std::uint64_t> value_bits(Format format, Bytes stream) {
  return with_wide_type(format, [&]<class T>(T) {
    std::vector<T> values(stream.size());
    values.resize(scalar::decode(format, stream, values).values);
    std::vector<std::uint64_t> bits(values.size());
    std::ranges::transform(values, bits.begin(),
                           [](T value) { return std::bit_cast<std::uint64_t>(value); });
    return bits;
  });
}

}  // namespace leadbyte::testing
