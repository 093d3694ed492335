#include "tests/support/differential.h"

#include <algorithm>
#include <vector>

#include "scalar/checks.h"
#include "tests/support/guarded.h"
#include "tests/support/streams.h"

namespace leadbyte::testing {
namespace {

template <class T>
bool same_bits(std::span<const T> a, std::span<const T> b) {
  return std::ranges::equal(std::as_bytes(a), std::as_bytes(b));
}

GuardedMemory side_memory;

/// `reference` and `call` take the input, the output and the edge at which to place anything else.
/// `filled` is the member of the result that counts the output.
template <class In, class Out, class Reference, class Call>
std::string diff(std::string_view what, Format format, std::span<const In> in, std::size_t room,
                 std::size_t Result::*filled, const Reference& reference, const Call& call) {
  static GuardedMemory in_memory;
  static GuardedMemory out_memory;
  std::vector<Out> expected_out(room);
  const Result expected = reference(in, std::span{expected_out});
  const std::size_t size = std::min(room, expected.*filled);

  for (const Edge edge : {Edge::front, Edge::back}) {
    const std::span<const In> guarded_in = in_memory.copy(in, edge);
    const std::span<Out> out = out_memory.place<Out>(room, edge);
    for (const std::string_view target : targets()) {
      const ScopedTarget scope{target};
      std::fill(out.begin(), out.end(), Out{0x55});
      const Result actual = call(guarded_in, out, edge);
      if (actual == expected &&
          same_bits<Out>(out.first(size), std::span{expected_out}.first(size))) {
        continue;
      }
      return std::string{what} + " of " + std::string{name(format)} + " on " + std::string{target} +
             ", " + std::to_string(in.size()) + " elements of " + std::to_string(sizeof(In)) +
             " bytes into " + std::to_string(room) + " of " + std::to_string(sizeof(Out)) + ": " +
             (actual == expected ? "wrong output" : describe(actual)) + ", expected " +
             describe(expected) + ". ";
    }
  }
  return {};
}

template <class T>
std::string diff_round_trip(Format format, std::span<const T> values, T previous) {
  std::vector<std::uint8_t> bytes(max_encoded_size(format, values.size()));
  std::vector<T> decoded(values.size());
  const auto came_back = [&](const Result& written, const Result& read) {
    const std::size_t count = written.values;
    return read == Result{written.bytes, count} &&
           std::ranges::equal(values.first(count), std::span{decoded}.first(count));
  };
  Result written = encode(format, values, bytes);
  if (written != encoded_size(format, values)) return "encoded_size differs from encode. ";
  const bool takes_only_deltas = info(format).kind != kKindOf<T>;
  if (!takes_only_deltas &&
      !came_back(written, decode(format, Bytes{bytes}.first(written.bytes), decoded))) {
    return "the values do not round-trip. ";
  }
  if (!has_deltas(format)) return {};
  written = encode_delta(format, values, bytes, previous);
  if (written != encoded_size_delta(format, values, previous)) {
    return "encoded_size_delta differs from encode_delta. ";
  }
  if (!came_back(written,
                 decode_delta(format, Bytes{bytes}.first(written.bytes), decoded, previous))) {
    return "the deltas do not round-trip. ";
  }
  return {};
}

/// With too little room, encoding ends after the last value that fits, as the decoder counts them.
template <class T>
std::string check_room_for_reals(Format format, std::span<const T> values, std::size_t room) {
  std::vector<std::uint8_t> whole(max_encoded_size(format, values.size()));
  const Result all = encode(format, values, whole);
  const Result fitting = scalar::count(format, Bytes{whole}.first(std::min(room, all.bytes)));
  const Result expected =
      room >= all.bytes ? all : Result{fitting.bytes, fitting.values, Error::output_full};
  const MutableBytes out = side_memory.place<std::uint8_t>(room, Edge::back);
  return encode(format, values, out) == expected &&
                 std::ranges::equal(out.first(expected.bytes), Bytes{whole}.first(expected.bytes))
             ? ""
             : "the reals do not end where their room does. ";
}

}  // namespace

std::string describe(const Result& result) {
  return "{" + std::to_string(result.bytes) + " bytes, " + std::to_string(result.values) +
         " values, " + std::string{name(result.error)} + "}";
}

std::string diff_decode(Format format, Bytes in, std::size_t room) {
  return for_each_type(format, [&]<class T>(T) {
    return diff<std::uint8_t, T>(
        "decode", format, in, room, &Result::values,
        [&](Bytes bytes, std::span<T> out) { return scalar::decode(format, bytes, out); },
        [&](Bytes bytes, std::span<T> out, Edge) { return decode(format, bytes, out); });
  });
}

std::string diff_decode_delta(Format format, Bytes in, std::size_t room, std::uint64_t previous) {
  return for_each_type(
      format,
      [&]<class T>(T) {
        const T start = from_bits<T>(previous);
        return diff<std::uint8_t, T>(
            "decode_delta", format, in, room, &Result::values,
            [&](Bytes bytes, std::span<T> out) {
              return scalar::decode_delta(format, bytes, out, start);
            },
            [&](Bytes bytes, std::span<T> out, Edge) {
              return decode_delta(format, bytes, out, start);
            });
      },
      Coding::delta);
}

std::string diff_decode_packed(Format format, Bytes in, std::size_t size, std::size_t room,
                               std::uint64_t previous) {
  const auto check_in = [&](Coding coding) {
    const auto check = [&]<class T>(T) {
      const T start = from_bits<T>(previous);
      const bool is_delta = coding == Coding::delta;
      return diff<std::uint8_t, T>(
          is_delta ? "decode_packed_delta" : "decode_packed", format, in, room, &Result::values,
          [&](Bytes bytes, std::span<T> out) {
            return is_delta ? scalar::decode_packed_delta(format, bytes, size, out, start)
                            : scalar::decode_packed(format, bytes, size, out);
          },
          [&](Bytes bytes, std::span<T> out, Edge) {
            return is_delta ? decode_packed_delta(format, bytes, size, out, start)
                            : decode_packed(format, bytes, size, out);
          });
    };
    return for_each_type(format, check, coding);
  };
  return check_in(Coding::plain) + check_in(Coding::delta);
}

std::string diff_decode_lists(Format format, Bytes in, std::span<const ByteRange> ranges,
                              std::size_t room) {
  static GuardedMemory offsets_memory;
  const auto check_in = [&](Coding coding) {
    const auto check = [&]<class T>(T) {
      std::vector<std::int32_t> expected(ranges.size() + 1);
      std::size_t lists = 0;
      bool has_same_lists = true;
      const auto reference = [&](Bytes bytes, std::span<T> out) {
        const ListsResult read = scalar::decode_lists(format, bytes, ranges, out, expected, coding);
        lists = read.lists;
        return Result{read.offset, read.values, read.error};
      };
      const auto call = [&](Bytes bytes, std::span<T> out, Edge edge) {
        const std::span offsets = offsets_memory.place<std::int32_t>(expected.size(), edge);
        std::ranges::fill(offsets, -1);
        const ListsResult read =
            decode_lists(format, bytes, side_memory.copy(ranges, edge), out, offsets, coding);
        has_same_lists &=
            read.lists == lists &&
            (read.error == Error::wrong_type ||
             std::ranges::equal(offsets.first(lists + 1), std::span{expected}.first(lists + 1)));
        return Result{read.offset, read.values, read.error};
      };
      const char* const what = coding == Coding::delta ? "decode_lists as deltas" : "decode_lists";
      const std::string fault =
          diff<std::uint8_t, T>(what, format, in, room, &Result::values, reference, call);
      return has_same_lists ? fault : fault + what + " gave other lists or offsets. ";
    };
    return for_each_type(format, check, coding);
  };
  return check_in(Coding::plain) + check_in(Coding::delta);
}

std::string diff_decode_protobuf(Bytes in, std::size_t size, std::size_t room) {
  const auto check = [&]<class T>(ProtobufType type, T) {
    return diff<std::uint8_t, T>(
        "decode_protobuf as type " + std::to_string(static_cast<int>(type)), Format::leb128, in,
        room, &Result::values,
        [&](Bytes bytes, std::span<T> out) {
          return scalar::decode_protobuf(type, bytes, size, out);
        },
        [&](Bytes bytes, std::span<T> out, Edge) {
          return decode_protobuf(type, bytes, size, out);
        });
  };
  using enum ProtobufType;
  return check(int32, std::int32_t{}) + check(int64, std::int64_t{}) +
         check(uint32, std::uint32_t{}) + check(uint64, std::uint64_t{}) +
         check(sint32, std::int32_t{}) + check(sint64, std::int64_t{}) +
         check(boolean, std::uint8_t{});
}

std::string diff_decode_spaced(Format format, Bytes in, std::size_t slots, Bytes validity,
                               std::size_t bit_offset) {
  return for_each_type(format, [&]<class T>(T) {
    return diff<std::uint8_t, T>(
        "decode_spaced", format, in, slots, &Result::values,
        [&](Bytes bytes, std::span<T> out) {
          return scalar::decode_spaced(format, bytes, out, validity, bit_offset);
        },
        [&](Bytes bytes, std::span<T> out, Edge edge) {
          return decode_spaced(format, bytes, out, side_memory.copy(validity, edge), bit_offset);
        });
  });
}

std::string diff_decode_selected(Format format, Bytes in, Rows rows) {
  return for_each_type(format, [&]<class T>(T) {
    return diff<std::uint8_t, T>(
        "decode_selected", format, in, rows.size(), &Result::values,
        [&](Bytes bytes, std::span<T> out) {
          return scalar::decode_selected(format, bytes, rows, out);
        },
        [&](Bytes bytes, std::span<T> out, Edge edge) {
          return decode_selected(format, bytes, side_memory.copy(rows, edge), out);
        });
  });
}

std::string diff_scans(Format format, Bytes in, std::size_t values) {
  using Scan = Result (*)(Format, Bytes, std::size_t);
  const auto diff_scan = [&](std::string_view what, Scan reference, Scan call) {
    return diff<std::uint8_t, std::uint8_t>(
        what, format, in, 0, &Result::values,
        [&](Bytes bytes, MutableBytes) { return reference(format, bytes, values); },
        [&](Bytes bytes, MutableBytes, Edge) { return call(format, bytes, values); });
  };
  return diff_scan("skip", scalar::skip, skip) +
         diff_scan(
             "count", [](Format f, Bytes bytes, std::size_t) { return scalar::count(f, bytes); },
             [](Format f, Bytes bytes, std::size_t) { return count(f, bytes); }) +
         diff_scan(
             "validate",
             [](Format f, Bytes bytes, std::size_t) { return scalar::validate(f, bytes); },
             [](Format f, Bytes bytes, std::size_t) { return validate(f, bytes); });
}

std::string diff_encode(Format format, std::span<const std::uint64_t> bits, std::size_t room) {
  return for_each_type(
      format,
      [&]<class T>(T) {
        using Values = std::span<const T>;
        const std::vector<T> values = values_as<T>(bits);
        const T previous = values.empty() ? T{} : values.back();
        const std::string round_trip =
            on_each_target([&] { return diff_round_trip<T>(format, values, previous); });
        if (std::is_floating_point_v<T>)
          return round_trip + check_room_for_reals<T>(format, values, room);
        return diff<T, std::uint8_t>(
                   "encode", format, values, room, &Result::bytes,
                   [&](Values in, MutableBytes out) { return scalar::encode(format, in, out); },
                   [&](Values in, MutableBytes out, Edge) { return encode(format, in, out); }) +
               diff<T, std::uint8_t>(
                   "encode_delta", format, values, room, &Result::bytes,
                   [&](Values in, MutableBytes out) {
                     return scalar::encode_delta(format, in, out, previous);
                   },
                   [&](Values in, MutableBytes out, Edge) {
                     return encode_delta(format, in, out, previous);
                   }) +
               diff<T, std::uint8_t>(
                   "encoded_size", format, values, 0, &Result::bytes,
                   [&](Values in, MutableBytes) { return scalar::encoded_size(format, in); },
                   [&](Values in, MutableBytes, Edge) { return encoded_size(format, in); }) +
               diff<T, std::uint8_t>(
                   "encoded_size_delta", format, values, 0, &Result::bytes,
                   [&](Values in, MutableBytes) {
                     return scalar::encoded_size_delta(format, in, previous);
                   },
                   [&](Values in, MutableBytes, Edge) {
                     return encoded_size_delta(format, in, previous);
                   }) +
               round_trip;
      },
      Coding::delta);
}

std::string diff_choice(std::span<const std::uint64_t> bits, Validity validity) {
  static GuardedMemory in_memory;
  const auto check = [&]<class T>(T) {
    const std::vector<T> values = values_as<T>(bits);
    const Choice expected = scalar::choose_encoding(AnyConstValues{values}, validity);
    const std::span<const T> guarded = in_memory.copy<T>(values, Edge::back);
    const Validity bitmap{
        has_bitmap(validity) ? side_memory.copy(validity.bitmap, Edge::back) : Bytes{},
        validity.bit_offset};
    return on_each_target([&]() -> std::string {
      if (choose_encoding(guarded, bitmap) != expected)
        return "a wrong choice for " + std::to_string(sizeof(T)) + "-byte elements. ";
      std::vector<std::uint8_t> page(expected.bytes);
      const Result written =
          ColumnWriter{expected.format, page, expected.coding}.write(values, validity);
      return !expected || written == Result{page.size(), values.size()}
                 ? ""
                 : "the choice has another size. ";
    });
  };
  return for_each_type(Format::ubinteger, check, Coding::delta);
}

std::string diff_validity(Validity validity, std::size_t batch_rows, Rows rows) {
  const auto guarded = [=](Edge edge) {
    return has_bitmap(validity)
               ? Validity{side_memory.copy(validity.bitmap, edge), validity.bit_offset}
               : validity;
  };
  using Row = std::uint32_t;
  // `diff` compares as many entries as a member of the result counts, so `bytes` stands in.
  const auto in_bytes = [](Result result) {
    return Result{(result.values + 7) / 8, result.values, result.error};
  };
  return diff<Row, Row>(
             "list_valid", {}, {}, batch_rows, &Result::values,
             [&](Rows, std::span<Row> out) {
               return scalar::list_valid(validity, batch_rows, out);
             },
             [&](Rows, std::span<Row> out, Edge edge) {
               return list_valid(guarded(edge), batch_rows, out);
             }) +
         diff<Row, std::uint8_t>(
             "gather_validity", {}, rows, (rows.size() + 7) / 8, &Result::bytes,
             [&](Rows in, MutableBytes out) {
               return in_bytes(scalar::gather_validity(validity, in, out));
             },
             [&](Rows in, MutableBytes out, Edge edge) {
               return in_bytes(gather_validity(guarded(edge), in, out));
             });
}

}  // namespace leadbyte::testing
