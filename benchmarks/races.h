#pragma once

#include <array>
#include <vector>

#include "benchmarks/columns.h"
#include "benchmarks/race.h"

namespace leadbyte::bench {

inline constexpr std::array kCoreFormats{Format::ilint, Format::varlen, Format::ubnatural};

inline Row row_of(std::string table, const Column& column, Format format) {
  return {std::move(table), column.name, std::string{name(format)}, column.is_real, {}};
}

/// The others are raced as columns.
inline bool has_short_fields(const FieldFile& file) {
  return file.leb128.bytes.size() / file.leb128.places.size() < 2 * kBatchValues;
}

/// The real columns, after two synthetic ones.
inline std::vector<Column> with_random_lengths(std::vector<Column> real) {
  real.insert(real.begin(), {random_lengths(1, 4), random_lengths(1, 9)});
  return real;
}

void add_decode_races(const std::vector<Column>& real);
void add_format_races(const std::vector<Column>& real);
void add_column_races(const std::vector<Column>& real);
void add_leb128_races(const std::vector<Column>& real, const std::vector<FieldFile>& files);
// The arguments of these three must outlive the races.
void add_field_races(const std::vector<FieldFile>& files);
void add_list_races(const std::vector<FieldFile>& files);
void add_tile_races(const RealData& data);
void add_filter_races(const std::vector<Column>& real);
void add_call_races();
void add_reader_races(const std::vector<Column>& real);
void add_engine_races(const std::vector<Column>& real);
void add_zstd_races(const std::vector<Column>& real);
void add_encode_races(const std::vector<Column>& real);
void add_zappy_races();
void add_pattern_sweeps();
void add_short_sweeps();
void add_sweeps(const std::vector<Column>& real);

}  // namespace leadbyte::bench
