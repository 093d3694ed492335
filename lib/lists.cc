// Decoding many lists in one call. A call for each would spend its time on being called, so short
// lists are copied together, and decoded as one long array. Long lists, and all of a batch that has
// an error, are decoded one by one.
#include <array>
#include <cstring>

#include "leadbyte/arrays.h"
#include "lib/decode.h"

namespace leadbyte {
namespace {

template <Coding kCoding, class Lane>
class ListDecoder {
 public:
  ListDecoder(Format format, Bytes in, std::span<const ByteRange> ranges, const AnyValues& out,
              std::span<std::int32_t> offsets)
      : kernels_(active_kernels()),
        format_(format),
        type_(out.type),
        in_(in),
        ranges_(ranges),
        out_(as_span<Lane>(out).first(std::min(out.size, kMostListValues))),
        offsets_(offsets) {}

  ListsResult take_all() {
    offsets_[0] = 0;
    if (kernels_.of(format_).join == nullptr) take_singly(ranges_.size());
    // Where joining does not pay, it is tried less and less often.
    for (std::size_t singly = 1; done_ && done_.lists != ranges_.size();) {
      const Batch batch = next_are_short() ? take_batch() : Batch{};
      singly = batch.is_taken ? 1 : std::min(2 * singly, kMostSingly);
      if (!batch.is_taken) take_singly(std::max(batch.lists, singly));
    }
    return done_;
  }

 private:
  static constexpr std::size_t kMostSingly = 256;
  static constexpr bool kHasSums = kCoding == Coding::delta;

  struct Batch {
    std::size_t lists = 0;
    bool is_taken = false;
  };

  /// A few lists tell whether joining is likely to pay, before any work is done.
  [[nodiscard]] bool next_are_short() const {
    if (ranges_.size() - done_.lists < simd::kFewestJoined) return false;
    std::size_t bytes = 0;
    for (const ByteRange range : ranges_.subspan(done_.lists, simd::kFewestJoined))
      bytes += range.size;
    return bytes <= simd::kLongestFirstJoined;
  }

  [[gnu::noinline]] Batch take_batch() {
    // Deltas leave most of the stack to their sums.
    alignas(64) std::array<std::uint8_t, simd::kJoinedBytes / (kHasSums ? 4 : 1)> joined;
    const Progress copied = kernels_.of(format_).join(in_, ranges_.subspan(done_.lists),
                                                      simd::kLongestJoined / (kHasSums ? 2 : 1),
                                                      joined, &offsets_[done_.lists]);
    const std::size_t lists = count_fitting(offsets_.subspan(done_.lists + 1, copied.values));
    if (lists < simd::kFewestJoined) return {lists, false};
    const std::span<const std::int32_t> offsets = offsets_.subspan(done_.lists, lists + 1);
    const auto count = static_cast<std::size_t>(offsets.back() - offsets.front());
    const Bytes bytes{joined.data(), copied.bytes};
    if constexpr (kHasSums) {
      if (!decode_sums(bytes, offsets, count)) return {lists, false};
    } else {
      if (decode_any(format_, bytes, {type_, out_.data() + done_.values, count}).values != count)
        return {lists, false};
    }
    simd::note_path(simd::Path::joined_lists, count);
    done_ = {done_.lists + lists, done_.values + count};
    return {lists, true};
  }

  /// How many of the lists that have these ends fit the output, and with deltas one batch of sums.
  [[nodiscard]] std::size_t count_fitting(std::span<const std::int32_t> ends) const {
    const std::size_t room =
        kHasSums ? std::min(out_.size(), done_.values + simd::kJoinedDeltas) : out_.size();
    const auto fits = [room](std::int32_t end) { return static_cast<std::uint32_t>(end) <= room; };
    if (ends.empty() || fits(ends.back())) return ends.size();
    return static_cast<std::size_t>(std::ranges::partition_point(ends, fits) - ends.begin());
  }

  /// The sums run on through all the lists, modulo 2^64, and each list then starts anew. False if a
  /// value is bad or does not fit.
  bool decode_sums(Bytes bytes, std::span<const std::int32_t> offsets, std::size_t count) {
    constexpr std::size_t kSpare = simd::kRestartOverreach;
    // The restarted sums may go to the front of the same buffer.
    constexpr std::size_t kGap = kSpare + 8;
    alignas(64) std::array<std::uint64_t, kGap + simd::kJoinedDeltas + kSpare> buffer;
    std::uint64_t* const sums = buffer.data() + kGap;
    sums[-1] = 0;
    if (decode_any_delta(format_, bytes, {ElementType::u64, sums, count}, 0).values != count)
      return false;

    const simd::ColumnKernels<std::uint64_t>& wide = kernels_.on<std::uint64_t>();
    Lane* const to = out_.data() + done_.values;
    if constexpr (sizeof(Lane) == 8) {
      const bool has_room = done_.values + count + kSpare <= out_.size();
      wide.restart_sums(sums, offsets, has_room ? to : buffer.data());
      if (!has_room) std::copy_n(buffer.data(), count, to);
      return true;
    } else {
      wide.restart_sums(sums, offsets, buffer.data());
      const simd::Narrowing narrowing{is_signed(type_), false};
      if constexpr (sizeof(Lane) == 4) {
        return wide.halve({buffer.data(), count}, narrowing, to);
      } else {
        auto* const halves = reinterpret_cast<std::uint32_t*>(buffer.data());
        return wide.halve({buffer.data(), count}, narrowing, halves) &&
               kernels_.on<Lane>().narrow(halves, narrowing, {to, count});
      }
    }
  }

  /// Takes up to so many lists, or stops at one that fails.
  [[gnu::noinline]] void take_singly(std::size_t lists) {
    // A copy stays in registers, where this object would be loaded again after each kernel's call.
    const ListDecoder own = *this;
    const std::size_t end = own.done_.lists + std::min(lists, ranges_.size() - done_.lists);
    std::size_t values = own.done_.values;
    for (std::size_t list = own.done_.lists; list != end; ++list) {
      const ByteRange range = own.ranges_[list];
      Result read{.error = Error::truncated};
      if (lies_within(range, own.in_.size())) [[likely]] {
        const AnyValues room{own.type_, own.out_.data() + values, own.out_.size() - values};
        read = decode_checked<kCoding, Lane>(own.kernels_, own.format_,
                                             own.in_.subspan(range.offset), range.size, room, 0);
        read = as_whole_field(read, range.size);
      }
      if (!read) [[unlikely]] {
        done_ = {list, values, range.offset + read.bytes, read.error};
        return;
      }
      values += read.values;
      own.offsets_[list + 1] = static_cast<std::int32_t>(values);
    }
    done_ = {end, values};
  }

  const Kernels& kernels_;
  Format format_;
  ElementType type_;
  Bytes in_;
  std::span<const ByteRange> ranges_;
  std::span<Lane> out_;
  std::span<std::int32_t> offsets_;
  ListsResult done_;
};

}  // namespace

ListsResult decode_lists(Format format, Bytes in, std::span<const ByteRange> ranges,
                         const AnyValues& out, std::span<std::int32_t> offsets,
                         Coding coding) noexcept {
  const Error error = check_lists_call(format, out.type, coding, ranges.size(), offsets.size());
  if (error != Error::none) return {.error = error};
  return with_lane(out.type, [&]<class Lane>(Lane) {
    return coding == Coding::plain
               ? ListDecoder<Coding::plain, Lane>{format, in, ranges, out, offsets}.take_all()
               : ListDecoder<Coding::delta, Lane>{format, in, ranges, out, offsets}.take_all();
  });
}

}  // namespace leadbyte
