// What link-time optimisation could get wrong, since the library and its caller see one array as
// different types. Also, the target that the host's flags disable is gone.
#include <leadbyte/c_api.h>
#include <leadbyte/leadbyte.h>

#include <algorithm>

namespace {

constexpr std::array<std::uint8_t, 4> kBytes{1, 2, 3, 4};

bool sees_decoded_values() {
  std::array<unsigned long long, 4> values{9, 9, 9, 9};
  return leadbyte::decode(leadbyte::Format::varlen, kBytes, values) && values[0] + values[3] == 5;
}

bool sees_index_entries() {
  std::array<leadbyte_seek_entry, 3> index{{{0, 0, 0}, {2, 2, 3}, {4, 4, 10}}};
  const leadbyte_column column{LEADBYTE_FORMAT_VARLEN, LEADBYTE_DELTA, kBytes.data(),
                               kBytes.size(),          index.data(),   index.size()};
  leadbyte_seek_entry before{};
  leadbyte_seek_entry after{};
  const bool is_found = leadbyte_seek(&column, 3, &before) == LEADBYTE_OK;
  index[1].sum = 100;
  return is_found && leadbyte_seek(&column, 3, &after) == LEADBYTE_OK && before.sum == 6 &&
         after.sum == 103;
}

/// Long values take the encoder's only assembly, which must read the same in Intel's syntax.
bool encodes_every_length() {
  for (int power = 0; power < 63; ++power) {
    const std::vector<std::int64_t> values(32, std::int64_t{1} << power);
    std::vector<std::uint8_t> expected(400);
    expected.resize(leadbyte::scalar::encode(leadbyte::Format::ubinteger, values, expected).bytes);
    std::vector<std::uint8_t> bytes;
    if (!leadbyte::append_encoded(leadbyte::Format::ubinteger, values, bytes)) return false;
    if (bytes != expected) return false;
  }
  return true;
}

}  // namespace

int main() {
  const bool has_sse4 = std::ranges::count(leadbyte::targets(), std::string_view{"sse4"}) != 0;
  return sees_decoded_values() && sees_index_entries() && encodes_every_length() && !has_sse4 &&
                 leadbyte::targets().size() > 1
             ? 0
             : 1;
}
