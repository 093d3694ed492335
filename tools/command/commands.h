// The subcommands. Each throws Failure or UsageError.
#pragma once

#include <optional>
#include <string>

#include "leadbyte/types.h"
#include "tools/command/io/output.h"
#include "tools/command/text/cells.h"

namespace leadbyte::tools {

enum class RawType : std::uint8_t { u32, u64, i32, i64, f64 };

struct Options {
  std::string input = "-";
  std::string output = "-";
  bool is_zappy = false;
  /// Unused for Zappy.
  Format format = Format::ilint;
  Coding coding = Coding::plain;
  std::optional<RawType> raw;
  Layout layout;
  bool is_hex = false;
  bool is_json = false;
  bool by_lines = false;
};

/// The values that pass through at a time.
inline constexpr std::size_t kBatchValues = 8192;

template <class Visitor>
auto with_raw_type(RawType type, const Visitor& visit) {
  switch (type) {
    case RawType::u32: return visit(std::uint32_t{});
    case RawType::u64: return visit(std::uint64_t{});
    case RawType::i32: return visit(std::int32_t{});
    case RawType::i64: return visit(std::int64_t{});
    case RawType::f64: break;
  }
  return visit(double{});
}

/// An unsigned array may also have signed deltas.
inline bool takes_raw(Format format, Coding coding, RawType type) {
  const ValueKind kind = with_raw_type(type, []<class T>(T) { return kKindOf<T>; });
  return kind == info(format).kind ||
         (kind == ValueKind::unsigned_integer && coding == Coding::delta);
}

/// Each reads `input` and writes `output`, which the caller commits. One that has reported bad data
/// on the output returns false.
using Command = bool(const Options& options, Source& input, Output& output);

Command run_encode, run_decode, run_check, run_compare;
Command run_zappy_encode, run_zappy_decode, run_zappy_check;

}  // namespace leadbyte::tools
