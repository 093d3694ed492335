// leadbyte._core: the library's calls on Python's buffers. The package around it checks arguments
// and raises errors. A call here returns what came before an error, and that error as a `Fault`.
//
// An input may change between the pass that sizes a result and the pass that fills it. So the
// second pass trusts nothing from the first but the size of its own room.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>

#include <algorithm>
#include <optional>
#include <tuple>

#include "input.h"
#include "leadbyte/zappy.h"

namespace leadbyte::python {
namespace {

/// The reason, the byte offset and the value's index, or None.
using Fault = std::optional<std::tuple<std::string_view, std::size_t, std::size_t>>;
using Outcome = std::tuple<nb::object, Fault>;

Fault fault_of(const Result& result) {
  return result ? Fault{} : Fault{{name(result.error), result.bytes, result.values}};
}

/// Lets other threads run during `work`, unless it is too short to pay for taking the GIL back.
template <class Work>
auto sharing_gil(std::size_t size, const Work& work) {
  constexpr std::size_t kLongCall = 16384;
  if (size < kLongCall) return work();
  const nb::gil_scoped_release released;
  return work();
}

nb::object new_array(std::size_t size, nb::handle dtype) {
  // Never released, since the interpreter may be gone by the time that statics are destroyed.
  static const nb::handle empty = nb::object{nb::module_::import_("numpy").attr("empty")}.release();
  return empty(size, dtype);
}

/// The first `size` of the `room` elements or bytes of `whole`.
nb::object first(nb::object whole, std::size_t size, std::size_t room) {
  return size == room ? std::move(whole) : whole[nb::slice{size}];
}

/// A value that cannot be counted gets a slot too, so that the decoder reaches it and says why.
std::size_t room_for(const Result& counted) { return counted.values + (counted ? 0 : 1); }

/// The element before `next`, as the starting sum of a delta call.
std::uint64_t element_before(const void* next, ElementType type) {
  const auto as = [next]<class T>(T) { return AnyInteger{static_cast<const T*>(next)[-1]}.bits; };
  switch (type) {
    case ElementType::u8: return as(std::uint8_t{});
    case ElementType::i8: return as(std::int8_t{});
    case ElementType::u16: return as(std::uint16_t{});
    case ElementType::i16: return as(std::int16_t{});
    case ElementType::u32: return as(std::uint32_t{});
    case ElementType::i32: return as(std::int32_t{});
    default: return as(std::uint64_t{});
  }
}

/// `decode_into(piece, room, is_first)` decodes all of a piece.
template <class Decode>
Outcome decode_all(nb::handle data, Format format, nb::handle dtype, std::uint8_t type,
                   const Decode& decode_into) {
  Input in{data, true};
  const std::size_t room = sharing_gil(in.size(), [&] {
    return room_for(in.read_all([=](Bytes piece, std::size_t) { return count(format, piece); }));
  });
  nb::object array = new_array(room, dtype);
  const Buffer out{array};
  const Result read = sharing_gil(in.size(), [&] {
    return in.read_all([&](Bytes piece, std::size_t done) {
      return decode_into(piece, out.values(ElementType{type}, done), done == 0);
    });
  });
  return {first(std::move(array), read.values, room), fault_of(read)};
}

Outcome decode_array(nb::handle data, std::uint8_t format, nb::handle dtype, std::uint8_t type,
                     bool is_delta, std::uint64_t previous) {
  return decode_all(data, Format{format}, dtype, type, [=](Bytes in, AnyValues out, bool is_first) {
    if (!is_delta) return decode_packed(Format{format}, in, in.size(), out);
    return decode_packed_delta(Format{format}, in, in.size(), out,
                               is_first ? previous : element_before(out.data, out.type));
  });
}

Outcome decode_field(nb::handle data, int field_type, nb::handle dtype, std::uint8_t type) {
  return decode_all(data, Format::leb128, dtype, type, [=](Bytes in, const AnyValues& out, bool) {
    return decode_protobuf(ProtobufType{field_type}, in, in.size(), out);
  });
}

/// Returns the values, how many lists are whole, and the fault. `offsets` is filled that far.
std::tuple<nb::object, std::size_t, Fault> decode_ranges(nb::handle data, nb::handle ranges,
                                                         nb::handle offsets, std::uint8_t format,
                                                         nb::handle dtype, std::uint8_t type,
                                                         bool is_delta) {
  constexpr std::size_t kMostValues = std::numeric_limits<std::int32_t>::max();
  Input in{data, true};
  const Buffer range_pairs{ranges};
  const Buffer list_offsets{offsets};
  const auto lists = range_pairs.as<const ByteRange>();
  const std::size_t work = in.size() + lists.size_bytes();
  const std::size_t room = sharing_gil(work, [&] {
    std::uint64_t values = 0;
    in.for_each_batch(lists, [&](Bytes piece, std::span<const ByteRange> batch, std::size_t) {
      for (const auto [offset, size] : batch)
        values += room_for(count(Format{format}, piece.subspan(offset, size)));
      return values < kMostValues;
    });
    return static_cast<std::size_t>(std::min<std::uint64_t>(values, kMostValues));
  });
  nb::object array = new_array(room, dtype);
  const Buffer out{array};
  ListsResult done;
  list_offsets.as<std::int32_t>()[0] = 0;
  sharing_gil(work + room, [&] {
    in.for_each_batch(lists, [&](Bytes piece, std::span<const ByteRange> batch, std::size_t at) {
      const auto own_offsets = list_offsets.as<std::int32_t>().subspan(done.lists);
      const ListsResult own =
          decode_lists(Format{format}, piece, batch, out.values(ElementType{type}, done.values),
                       own_offsets, is_delta ? Coding::delta : Coding::plain);
      for (std::int32_t& offset : own_offsets.first(own.lists + 1))
        offset += static_cast<std::int32_t>(done.values);
      done = {done.lists + own.lists, done.values + own.values, at + own.offset, own.error};
      return static_cast<bool>(own);
    });
  });
  if (done && done.lists != lists.size())
    done = {done.lists, done.values, lists[done.lists].offset, Error::truncated};
  return {first(std::move(array), done.values, room), done.lists,
          fault_of({done.offset, done.values, done.error})};
}

/// Returns the bytes that up to `most` values take, their number, and the fault.
std::tuple<std::size_t, std::size_t, Fault> skip_values(nb::handle data, std::uint8_t format,
                                                        std::size_t most) {
  Input in{data, true};
  const Result read = sharing_gil(in.size(), [&] {
    return in.read_all(
        [=](Bytes piece, std::size_t done) { return skip(Format{format}, piece, most - done); });
  });
  return {read.bytes, read.values, fault_of(read)};
}

/// Bytes that nothing else can see yet, and so may be written.
template <class T>
std::pair<nb::object, std::span<T>> new_bytes(std::size_t size) {
  nb::object bytes = nb::steal(PyBytes_FromStringAndSize(nullptr, static_cast<Py_ssize_t>(size)));
  if (!bytes.is_valid()) throw nb::python_error{};
  const std::span room{reinterpret_cast<T*>(PyBytes_AsString(bytes.ptr())), size};
  return {std::move(bytes), room};
}

/// Adds up what `write(values, previous, bytes_before)` makes of the pieces of an array.
template <class Write>
Result write_all(Input& in, ElementType type, std::uint64_t previous, const Write& write) {
  return sharing_gil(in.size(), [&] {
    Result done;
    while (done && done.values * in.item_size() != in.size()) {
      const Bytes piece = in.piece(done.values * in.item_size(), Input::kPieceBytes);
      const Result own = write(AnyConstValues{type, piece.data(), piece.size() / in.item_size()},
                               previous, done.bytes);
      done = {done.bytes + own.bytes, done.values + own.values, own.error};
      if (type != ElementType::f64) previous = element_before(piece.data() + piece.size(), type);
    }
    return done;
  });
}

Outcome encode_array(nb::handle values, std::uint8_t type, std::uint8_t format, bool is_delta,
                     std::uint64_t start) {
  Input in{values, false};
  const Result sized = write_all(
      in, ElementType{type}, start, [=](AnyConstValues some, std::uint64_t previous, std::size_t) {
        return is_delta ? encoded_size_delta(Format{format}, some, previous)
                        : encoded_size(Format{format}, some);
      });
  if (!sized) return {nb::bytes{""}, fault_of(sized)};
  auto [bytes, room] = new_bytes<std::uint8_t>(sized.bytes);
  const Result written =
      write_all(in, ElementType{type}, start,
                [=, out = room](AnyConstValues some, std::uint64_t previous, std::size_t done) {
                  return is_delta ? encode_delta(Format{format}, some, out.subspan(done), previous)
                                  : encode(Format{format}, some, out.subspan(done));
                });
  return {first(std::move(bytes), written.bytes, room.size()), fault_of(written)};
}

/// `values` must be the package's own copy.
std::tuple<std::string_view, bool, std::size_t> choose(nb::handle values, std::uint8_t type) {
  const Buffer array{values};
  const AnyValues in = array.values(ElementType{type});
  const Choice choice = sharing_gil(in.size, [&] {
    return choose_encoding({in.type, in.data, in.size});
  });
  return {name(choice.format), choice.coding == Coding::delta, choice.bytes};
}

template <auto kSize, auto kConvert>
Outcome convert_zappy(const nb::bytes& from) {
  const std::string_view in{from.c_str(), from.size()};
  zappy::Result result = sharing_gil(in.size(), [&] { return kSize(in); });
  auto [bytes, room] = new_bytes<char>(result.size);
  if (result) result = sharing_gil(in.size(), [&, out = room] { return kConvert(in, out); });
  if (result.error == Error::out_of_memory) throw std::bad_alloc{};
  return {std::move(bytes), fault_of({result.offset, 0, result.error})};
}

}  // namespace

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro declares the parameter
NB_MODULE(_core, core) {
  nb::list formats;
  for (const FormatInfo& format : kFormats) {
    formats.append(nb::make_tuple(format.name, static_cast<int>(format.kind), format.has_infinity,
                                  has_deltas(format.format)));
  }
  core.attr("FORMATS") = formats;
  core.attr("VERSION") = version();
  core.def("decode", decode_array)
      .def("decode_protobuf", decode_field)
      .def("decode_lists", decode_ranges)
      .def("skip", skip_values)
      .def("encode", encode_array)
      .def("choose", choose)
      .def("zappy_encode", convert_zappy<zappy::encoded_size, zappy::encode>)
      .def("zappy_decode", convert_zappy<zappy::decoded_size, zappy::decode>);
}

}  // namespace leadbyte::python
