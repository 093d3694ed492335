#include <algorithm>
#include <array>
#include <cstring>

#include "scalar/checks.h"
#include "tests/support/differential.h"
#include "tests/support/guarded.h"
#include "tests/support/streams.h"

namespace leadbyte::testing {
namespace {

enum class Kind : std::uint8_t { read, read_selected, filter, filter_bitmap, skip };

struct Call {
  Kind kind = Kind::read;
  std::size_t rows = 0;
  ElementType type{};
  std::size_t room = 0;
  std::optional<Buffer> bitmap;
  std::size_t bit_offset = 0;
  std::vector<std::uint32_t> selected;
  /// Two elements of the type.
  std::array<std::uint64_t, 2> bounds{};
  /// What filter_bitmap starts from.
  Buffer selection;

  // What the reference makes of it.
  Result result;
  SeekEntry position;
  std::vector<std::uint64_t> out;
};

template <class T, std::size_t kCount>
T one_of(const std::array<T, kCount>& choices, Random& random) {
  return choices[below(random, kCount)];
}

void spoil(Call& call, Random& random) {
  using enum ElementType;
  switch (random() % 5) {
    case 0: call.type = one_of(std::array{u8, u32, i16, i64, f64}, random); break;
    case 1: call.bit_offset += 8; break;
    case 2: call.selected.push_back(static_cast<std::uint32_t>(call.rows)); break;
    case 3: call.room -= call.kind != Kind::read && call.room != 0 ? 1 : 0; break;
    default:
      if (!call.selected.empty()) call.selected[below(random, call.selected.size())] = 0;
  }
}

Call make_call(ElementType type, Random& random) {
  Call call;
  call.kind = static_cast<Kind>(random() % 5);
  call.rows = below(random, one_of(std::array{3U, 70U, 600U, 600U, 5000U}, random));
  call.type = type;
  call.bit_offset = below(random, 70);
  if (random() % 2 == 0) {
    call.bitmap = make_bitmap(call.bit_offset + call.rows,
                              one_of(std::array{0U, 3U, 50U, 90U, 100U}, random), random);
  }
  call.selected = make_rows(static_cast<std::uint32_t>(call.rows),
                            one_of(std::array{1U, 2U, 10U, 40U, 100U, 2500U}, random), random);
  call.room = call.kind == Kind::read_selected ? call.selected.size() : call.rows;
  if (call.kind == Kind::filter_bitmap) call.room = (call.rows + 7) / 8;
  if (random() % 8 == 0) spoil(call, random);
  if (call.kind == Kind::filter_bitmap)
    call.selection = make_bitmap(8 * call.room, one_of(std::array{0U, 50U, 100U}, random), random);
  if (call.bitmap && call.bitmap->empty()) call.bitmap.reset();
  return call;
}

/// Bounds near the values that come next, if the type holds them, or else extremes or any bits.
void choose_bounds(const EncodedColumn& column, SeekEntry at, Call& call, Random& random) {
  for (std::uint64_t& bits : call.bounds)
    bits = one_of(std::array<std::uint64_t, 4>{0, ~std::uint64_t{0}, random(), random()}, random);
  const AnyValues bounds{call.type, call.bounds.data(), 2};
  if (random() % 4 != 0) static_cast<void>(scalar::read_batch(column, at, {2, {}, bounds}));
  with_type(call.type, [&]<class T>(T) {
    std::array<T, 2> pair{};
    std::memcpy(pair.data(), call.bounds.data(), sizeof pair);
    if (pair[0] > pair[1] && random() % 8 != 0) std::swap(pair[0], pair[1]);
    if (random() % 6 == 0) pair[0] = std::numeric_limits<T>::lowest();
    if (random() % 6 == 0) pair[1] = std::numeric_limits<T>::max();
    std::memcpy(call.bounds.data(), pair.data(), sizeof pair);
  });
}

/// The type of what the call writes.
ElementType out_type(const Call& call) {
  if (call.kind == Kind::filter_bitmap) return ElementType::u8;
  return call.kind == Kind::filter ? ElementType::u32 : call.type;
}

Result by_reference(const EncodedColumn& column, SeekEntry& at, Call& call, Random& random) {
  const Validity validity{call.bitmap ? Bytes{*call.bitmap} : Bytes{}, call.bit_offset};
  if (call.kind == Kind::filter) {
    choose_bounds(column, at, call, random);
    std::vector<std::uint32_t> rows(call.room);
    const Result result = scalar::filter_batch(column, at, call.rows,
                                               {call.type, call.bounds.data(), 2}, rows, validity);
    std::ranges::copy(std::as_bytes(std::span{rows}),
                      std::as_writable_bytes(std::span{call.out}).begin());
    return result;
  }
  if (call.kind == Kind::filter_bitmap) {
    choose_bounds(column, at, call, random);
    return scalar::filter_bitmap_batch(
        column, at, call.rows, {call.type, call.bounds.data(), 2},
        {reinterpret_cast<std::uint8_t*>(call.out.data()), call.room}, validity);
  }
  scalar::Batch batch{call.rows, validity};
  if (call.kind != Kind::skip) batch.out = AnyValues{call.type, call.out.data(), call.room};
  if (call.kind == Kind::read_selected) batch.selected = call.selected;
  return scalar::read_batch(column, at, batch);
}

/// Goes on for two calls after an error in the data, and each must repeat the error.
std::vector<Call> plan_calls(const EncodedColumn& column, SeekEntry at, Random& random) {
  const ElementType type = pick_type(column.format, column.coding, random);
  std::vector<Call> calls;
  Error data_error = Error::none;
  for (std::size_t most = 30; calls.size() < most;) {
    Call& call = calls.emplace_back(make_call(type, random));
    call.out.resize(call.room);
    std::ranges::copy(call.selection, reinterpret_cast<std::uint8_t*>(call.out.data()));
    call.result = {static_cast<std::size_t>(at.offset), 0, data_error};
    if (data_error != Error::none && call.kind == Kind::filter_bitmap &&
        call.rows <= 8 * call.room) {
      // No row matches.
      for (std::size_t row = 0; row < call.rows; ++row)
        clear_bit(reinterpret_cast<std::uint8_t*>(call.out.data()), row);
    }
    if (data_error == Error::none) {
      call.result = by_reference(column, at, call, random);
      const Error error = call.result.error;
      if (error != Error::invalid_argument && error != Error::wrong_type) data_error = error;
      if (data_error != Error::none) most = calls.size() + 2;
    }
    call.position = at;
  }
  return calls;
}

std::string replay(ColumnReader& reader, const Call& call, Edge edge) {
  static GuardedMemory out_memory;
  static GuardedMemory bitmap_memory;
  static GuardedMemory rows_memory;
  const MutableBytes room =
      out_memory.place<std::uint8_t>(call.room * size_of(out_type(call)), edge);
  std::ranges::fill(room, 0x55);
  std::ranges::copy(call.selection, room.begin());
  const AnyValues out{call.type, room.data(), call.room};
  const Validity validity{
      call.bitmap ? bitmap_memory.copy<std::uint8_t>(*call.bitmap, edge) : Bytes{},
      call.bit_offset};
  const Rows rows = rows_memory.copy<std::uint32_t>(call.selected, edge);
  const auto make_call = [&] {
    switch (call.kind) {
      case Kind::read: return reader.read(out, validity);
      case Kind::read_selected: return reader.read_selected(call.rows, rows, out, validity);
      case Kind::filter:
        return reader.filter(call.rows, {call.type, call.bounds.data(), 2},
                             as_span<std::uint32_t>(out), validity);
      case Kind::filter_bitmap:
        return reader.filter_bitmap(call.rows, {call.type, call.bounds.data(), 2}, room, validity);
      case Kind::skip: break;
    }
    return reader.skip(call.rows, validity);
  };
  const Result result = make_call();
  if (result != call.result) return describe(result) + ", expected " + describe(call.result);
  if (reader.position() != call.position) return "wrong position";
  const std::size_t filled = call.kind == Kind::filter_bitmap ? room.size()
                             : call.kind == Kind::skip        ? 0
                                                       : result.values * size_of(out_type(call));
  return std::ranges::equal(std::as_bytes(room.first(filled)),
                            std::as_bytes(std::span{call.out}).first(filled))
             ? ""
             : "wrong output";
}

}  // namespace

ElementType pick_type(Format format, Coding coding, Random& random) {
  using enum ElementType;
  const bool takes_unsigned = coding == Coding::delta && has_deltas(format) && random() % 2 == 0;
  switch (takes_unsigned ? ValueKind::unsigned_integer : info(format).kind) {
    case ValueKind::unsigned_integer:
      return one_of(std::array{u8, u16, u32, u32, u64, u64}, random);
    case ValueKind::signed_integer: return one_of(std::array{i8, i16, i32, i32, i64, i64}, random);
    case ValueKind::real: break;
  }
  return f64;
}

std::string diff_reader(const EncodedColumn& column, SeekEntry from, std::uint64_t seed) {
  static GuardedMemory in_memory;
  Random random{seed};
  const std::vector<Call> calls = plan_calls(column, from, random);
  const Edge edge = seed % 4 == 0 ? Edge::front : Edge::back;
  const Bytes bytes = in_memory.copy(column.bytes, edge);
  for (const std::string_view target : targets()) {
    const ScopedTarget scope{target};
    ColumnReader reader{{column.format, bytes, column.coding}, from};
    for (std::size_t i = 0; i < calls.size(); ++i) {
      const std::string fault = replay(reader, calls[i], edge);
      if (fault.empty()) continue;
      return "call " + std::to_string(i) + " of seed " + std::to_string(seed) + " on " +
             std::string{name(column.format)} + " on " + std::string{target} + ": " + fault + ". ";
    }
  }
  return {};
}

}  // namespace leadbyte::testing
