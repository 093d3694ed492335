// The subcommands. Each throws Failure or UsageError.
#pragma once

#include <optional>
#include <string>

#include "leadbyte/types.h"
#include "tools/text/cells.h"

namespace leadbyte::tools {

enum class RawType : std::uint8_t { u32, u64, i32, i64, f64 };

struct Options {
  std::string input = "-";
  std::string output = "-";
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

void run_encode(const Options& options);
void run_decode(const Options& options);
void run_compare(const Options& options);
void run_zappy_encode(const Options& options);
void run_zappy_decode(const Options& options);
/// These report bad data on standard output, and return false.
bool run_check(const Options& options);
bool run_zappy_check(const Options& options);

}  // namespace leadbyte::tools
