// Choosing the smallest way to write a column.
#include <utility>

#include "leadbyte/detail/smallest.h"
#include "leadbyte/writer.h"
#include "lib/encode.h"
#include "lib/validity.h"

namespace leadbyte {
namespace {

/// The bytes that some stored values take beyond one each. `previous` moves on to the last of them.
std::size_t extra_bytes(const Choice& choice, const AnyConstValues& values,
                        std::uint64_t& previous) {
  if (values.size == 0) return 0;
  const std::uint64_t before = std::exchange(previous, bits_at(values, values.size - 1));
  return encoded_size_any(choice.format, values, choice.coding, before).bytes - values.size;
}

template <class Lane>
[[gnu::noinline]] std::size_t extra_bytes_without_nulls(const Choice& choice,
                                                        const AnyConstValues& rows,
                                                        const Validity& validity,
                                                        std::uint64_t& previous) {
  alignas(64) std::array<Lane, (simd::kChunkBytes + simd::kCompactOverwrite) / sizeof(Lane)> chunk;
  const std::size_t count =
      active_kernels().on<Lane>().compact(as_span<Lane>(rows), validity, chunk.data());
  return extra_bytes(choice, {rows.type, chunk.data(), count}, previous);
}

}  // namespace

Choice choose_encoding(AnyConstValues values, Validity validity) noexcept {
  if (const Error error = check_choice(values, validity); error != Error::none)
    return {.error = error};
  std::array<Choice, kChoices.size()> choices;
  const auto takes_type = [&](const Choice& choice) {
    return check_types(choice.format, values.type, choice.coding) == Error::none;
  };
  const auto count = static_cast<std::size_t>(
      std::ranges::copy_if(kChoices, choices.begin(), takes_type).out - choices.begin());
  std::array<detail::Candidate, kChoices.size()> candidates;
  candidates.fill({0, stored_values(validity, values.size)});
  std::array<std::uint64_t, kChoices.size()> previous{};
  const auto size_rows = [&](std::size_t i, std::size_t first, std::size_t rows) {
    const AnyConstValues some = slice(values, first, rows);
    if (!has_bitmap(validity)) return extra_bytes(choices[i], some, previous[i]);
    return with_lane(values.type, [&]<class Lane>(Lane) {
      return extra_bytes_without_nulls<Lane>(choices[i], some, from_row(validity, first),
                                             previous[i]);
    });
  };
  const std::size_t best = detail::smallest(std::span{candidates}.first(count), values.size,
                                            simd::kChunkBytes / size_of(values.type), size_rows);
  return {choices[best].format, choices[best].coding,
          static_cast<std::size_t>(candidates[best].least_bytes)};
}

}  // namespace leadbyte
