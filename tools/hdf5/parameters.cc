#include "tools/hdf5/parameters.h"

#include <bit>
#include <string>

namespace leadbyte::hdf5 {
namespace {

constexpr unsigned kHighestZstdLevel = 22;

Element parse_element(unsigned code) {
  const Element element{code & 0x0F, (code & 0x10) != 0, (code & 0x20) != 0};
  if (element.code() != code || (code != 0 && !std::has_single_bit(element.size))) {
    throw Refusal{"the parameters name an unknown element type, " + std::to_string(code)};
  }
  return element;
}

}  // namespace

void check_version(const char* part, unsigned version) {
  if (version == kVersion) return;
  throw Refusal{std::string{part} + " has version " + std::to_string(version) +
                ", and this plug-in reads version " + std::to_string(kVersion) +
                (version > kVersion ? ": it is damaged, or needs a newer plug-in" : "")};
}

Parameters parse_parameters(std::span<const unsigned> list) {
  Parameters parameters;
  if (list.empty()) return parameters;
  parameters.zstd_level = list[0];
  constexpr std::size_t kStored = StoredParameters{}.size();
  if (list.size() >= kStored) check_version("the list of parameters", list[1]);
  if (list.size() != 1 && list.size() != kStored) {
    throw Refusal{"give one parameter, the zstd level, or none, not " +
                  std::to_string(list.size())};
  }
  if (list[0] > kHighestZstdLevel) {
    throw Refusal{"the first parameter is a zstd level from 0 to " +
                  std::to_string(kHighestZstdLevel) + ", not " +
                  std::to_string(static_cast<int>(list[0]))};
  }
  if (list.size() == 1) return parameters;
  parameters.element = parse_element(list[2]);
  if (list[3] > 1) throw Refusal{"the fourth parameter is 0 or 1, not " + std::to_string(list[3])};
  parameters.is_exact = list[3] == 1;
  parameters.chunk_bytes = list[4] | std::uint64_t{list[5]} << 32;
  return parameters;
}

StoredParameters stored_form(const Parameters& parameters) {
  return {parameters.zstd_level,
          kVersion,
          parameters.element.code(),
          parameters.is_exact ? 1U : 0U,
          static_cast<unsigned>(parameters.chunk_bytes),
          static_cast<unsigned>(parameters.chunk_bytes >> 32)};
}

}  // namespace leadbyte::hdf5
