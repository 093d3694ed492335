// Real columns through zstd: their size, and the time from the compressed pages back to integers.
#include "benchmarks/peers.h"
#include "benchmarks/races.h"
#include "benchmarks/scan.h"

#ifdef LEADBYTE_HAVE_ZSTD
#include <zstd.h>

#include <cstring>
#include <numeric>

namespace leadbyte::bench {
namespace {

constexpr std::size_t kPageValues = 16 * kBatchValues;

/// One column, without the repeats that zstd would find, and as deltas if it is sorted.
template <class T>
class Pipeline {
 public:
  explicit Pipeline(const Column& column)
      : coding_(column.is_sorted ? Coding::delta : Coding::plain),
        stored_(narrowed<T>(column.values(Format::varlen))) {
    stored_.resize(column.distinct_rows);
    values_ = stored_;
    if (column.is_sorted) std::partial_sum(stored_.begin(), stored_.end(), values_.begin());
  }

  [[nodiscard]] Race race() const {
    Race race{values_.size(), {}};
    add_raw(race);
    for (const Peer<T>& peer : installed_peers<T>(coding_)) {
      // LEB128 is read by our own decoder.
      if (peer.format == "leb128") continue;
      const Pages pages = compress(race, peer.format, peer.encode);
      for (const auto& decoder : peer.decoders) {
        race.contenders.push_back(
            unpack(peer.format + "/" + decoder.name, {}, pages, decoder.decode));
      }
    }
    add_format(race, Format::leb128);
    add_format(race, Format::varlen);
    return race;
  }

 private:
  using Pages = Shared<std::vector<Buffer>>;

  void add_raw(Race& race) const {
    const Pages pages = compress(race, "raw", [](std::span<const T> page) {
      const auto* const bytes = reinterpret_cast<const std::uint8_t*>(page.data());
      return Buffer(bytes, bytes + page.size_bytes());
    });
    const auto read = [coding = coding_](Bytes in, std::span<T> out, T sum) {
      std::memcpy(out.data(), in.data(), out.size_bytes());
      if (coding == Coding::delta) {
        for (T& value : out) value = sum += value;
      }
      return out.size_bytes();
    };
    race.contenders.push_back(unpack("raw", {}, pages, read));
  }

  void add_format(Race& race, Format format) const {
    const std::string label{name(format)};
    const Pages pages = compress(race, label, [=](std::span<const T> page) {
      return encoded(format, std::vector<T>(page.begin(), page.end()));
    });
    const auto read = [format, coding = coding_](Bytes in, std::span<T> out, T sum) {
      return decode_from({format, in, coding}, {.sum = sum}, out).bytes;
    };
    for (const std::string_view target : shown_targets()) {
      race.contenders.push_back(unpack(on(target, label), target, pages, read));
    }
  }

  template <class Encode>
  Pages compress(Race& race, const std::string& label, const Encode& encode_page) const {
    std::vector<Buffer> pages;
    std::size_t before = 0;
    std::size_t after = 0;
    for (std::size_t row = 0; row < stored_.size(); row += kPageValues) {
      const Buffer plain =
          encode_page(std::span{stored_}.subspan(row, std::min(kPageValues, stored_.size() - row)));
      Buffer& page = pages.emplace_back(ZSTD_compressBound(plain.size()));
      page.resize(
          ZSTD_compress(page.data(), page.size(), plain.data(), plain.size(), ZSTD_CLEVEL_DEFAULT));
      before += plain.size();
      after += page.size();
    }
    race.facts[label + " bytes"] = bytes_a_value(before, stored_.size());
    race.facts[label + " zstd bytes"] = bytes_a_value(after, stored_.size());
    return share(std::move(pages));
  }

  template <class Read>
  Contender unpack(std::string label, std::string_view target, const Pages& pages,
                   Read read) const {
    const auto pass = [pages, read, rows = values_.size()](const auto& look) {
      static const std::shared_ptr<ZSTD_DCtx> context{ZSTD_createDCtx(), ZSTD_freeDCtx};
      static Buffer plain(10 * kPageValues + kPeerPadding);
      Bytes in;
      for (std::size_t row = 0; row < rows; row += kBatchValues) {
        if (row % kPageValues == 0) {
          const Buffer& page = (*pages)[row / kPageValues];
          const std::size_t size = ZSTD_decompressDCtx(context.get(), plain.data(), plain.size(),
                                                       page.data(), page.size());
          require(ZSTD_isError(size) == 0, "zstd");
          in = Bytes{plain}.first(size);
        }
        const std::span<T> out = batch_buffer<T>(std::min(kBatchValues, rows - row));
        in = in.subspan(read(in, out, previous_in(batch_buffer<T>(), row)));
        look(out, row);
      }
    };
    if (!target.empty()) set_target(target);
    pass([&](std::span<const T> out, std::size_t row) {
      require(std::ranges::equal(out, std::span{values_}.subspan(row, out.size())), label);
    });
    return {std::move(label), target, [pass] { pass([](std::span<const T>, std::size_t) {}); }};
  }

  Coding coding_;
  std::vector<T> stored_;
  std::vector<T> values_;
};

}  // namespace

void add_zstd_races(const std::vector<Column>& real) {
  for (const Column& column : real) {
    add_race(row_of("zstd", column, Format::varlen), [=] {
      return column.fits_32_bits ? Pipeline<std::uint32_t>{column}.race()
                                 : Pipeline<std::uint64_t>{column}.race();
    });
  }
}

}  // namespace leadbyte::bench
#else
void leadbyte::bench::add_zstd_races(const std::vector<Column>& /*real*/) {}
#endif
