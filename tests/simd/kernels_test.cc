// The differential tests would pass with every kernel switched off, since the reference would then
// be compared with itself. These watch the kernels while the public calls run.
#include <cstdlib>

#include "lib/parts.h"
#include "lib/relay.h"
#include "tests/support/test.h"

namespace leadbyte::testing::kernels_suite {
namespace {

constexpr std::size_t kValues = 5003;
/// The most that a call may leave to other code: an encoder takes whole batches of 32.
constexpr std::size_t kTail = 31;

const std::string_view kFirstTarget = active_target();

/// Makes a copy of the active kernels active, in which one format's kernels count their work.
class Spy {
 public:
  explicit Spy(Format format) : table_(active_kernels()) {
    real = &active_kernels();
    watched = format;
    simd::FormatKernels& integers = table_.of(parts_of(format).format);
    watch_coding(integers.on<std::uint32_t>());
    watch_coding(integers.on<std::uint64_t>());
    watch_narrow_coding(integers.on<std::uint8_t>());
    watch_narrow_coding(integers.on<std::uint16_t>());
    integers.skip = [](auto... all) { return noted(real_integers().skip(all...)); };
    integers.add_up = [](Bytes in, std::size_t count, std::uint64_t& sum) {
      return noted(real_integers().add_up(in, count, sum));
    };
    integers.select = [](Bytes in, std::size_t first, std::size_t end, Rows rows,
                         std::uint8_t* out) {
      const simd::Selection done = real_integers().select(in, first, end, rows, out);
      if (done.read.values != 0) coded += rows[done.read.values - 1] + 1 - first;
      return done;
    };
    std::apply([](auto&... each) { (watch_columns(each), ...); }, table_.by_lane);
    if (table_.of(format).make_reals != nullptr) {
      table_.of(format).make_reals = [](const std::uint64_t* parts, std::span<std::uint64_t> out) {
        const bool is_done = real->of(watched).make_reals(parts, out);
        converted += is_done ? out.size() : 0;
        return is_done;
      };
    }
    chosen_kernels = &table_;
  }
  Spy(const Spy&) = delete;
  Spy& operator=(const Spy&) = delete;
  ~Spy() { chosen_kernels = real; }

  /// Requires that `call` succeeds, and that the kernels code all but the tail of `values` values.
  template <class Call>
  static void require_work(const char* what, std::size_t values, const Call& call) {
    INFO(std::string{what});
    coded = converted = spread_slots = 0;
    REQUIRE(static_cast<bool>(call()));
    REQUIRE_GE(coded / parts_of(watched).per_value + kTail, values);
  }

  static inline std::size_t converted = 0;
  static inline std::size_t spread_slots = 0;

 private:
  static const simd::FormatKernels& real_integers() { return real->of(parts_of(watched).format); }

  static Progress noted(Progress done) {
    coded += done.values;
    return done;
  }

  template <class Lane>
  static Progress watched_size_medium(std::span<const Lane> in, const Lane* previous,
                                      bool is_signed) {
    return noted(real_integers().on<Lane>().size_medium(in, previous, is_signed));
  }

  template <class Lane>
  static void watch_coding(simd::CodingKernels<Lane>& kernels) {
    kernels = {[](auto... all) { return noted(real_integers().on<Lane>().decode(all...)); },
               [](auto... all) { return noted(real_integers().on<Lane>().decode_delta(all...)); },
               [](auto... all) { return noted(real_integers().on<Lane>().encode(all...)); },
               [](auto... all) { return noted(real_integers().on<Lane>().encoded_size(all...)); },
               kernels.size_medium == nullptr ? nullptr : watched_size_medium<Lane>,
               [](auto... all) { return noted(real_integers().on<Lane>().decode_short(all...)); },
               kernels.decode_short_deltas};
  }

  template <class Lane>
  static void watch_narrow_coding(simd::CodingKernels<Lane>& kernels) {
    if (kernels.decode == nullptr) return;
    kernels.decode = [](Bytes in, std::span<Lane> out) {
      const Progress done = real_integers().on<Lane>().decode(in, out);
      converted += done.values;
      return noted(done);
    };
  }

  template <class Lane>
  static void watch_columns(simd::ColumnKernels<Lane>& kernels) {
    kernels.spread = [](std::span<Lane> slots, std::size_t valid, const Validity& validity) {
      real->on<Lane>().spread(slots, valid, validity);
      spread_slots += slots.size();
    };
    kernels.narrow = [](const std::uint32_t* in, simd::Narrowing narrowing, std::span<Lane> out) {
      const bool is_done = real->on<Lane>().narrow(in, narrowing, out);
      converted += is_done ? out.size() : 0;
      return is_done;
    };
  }

  static inline const Kernels* real = nullptr;
  static inline Format watched{};
  static inline std::size_t coded = 0;
  Kernels table_;
};

template <class T>
void check_reading(const EncodedColumn& column, Random& random) {
  using enum Coding;
  std::vector<T> out(2 * kValues);
  const std::span<T> dense = std::span{out}.first(kValues);
  Spy::require_work("decode", kValues, [&] { return decode_from(column, {}, dense); });
  if (sizeof(T) < 4 || std::is_floating_point_v<T>) REQUIRE_GE(Spy::converted + kTail, kValues);
  Spy::require_work("read", kValues, [&] { return ColumnReader{column}.read(dense); });
  std::vector<std::uint32_t> matches(kValues);
  Spy::require_work("filter", kValues,
                    [&] { return ColumnReader{column}.filter(kValues, T{0}, T{1}, matches); });
  Spy::require_work("reader's skip", kValues, [&] { return ColumnReader{column}.skip(kValues); });
  Spy::require_work("step_over", kValues, [&] { return step_over(column, {}, kValues); });
  Spy::require_work("feed", kValues, [&] {
    return StreamDecoder{column.format, column.coding}.feed(column.bytes, dense);
  });
  Spy::require_work("stream's skip", kValues, [&] {
    return StreamDecoder{column.format, column.coding}.skip(column.bytes, kValues);
  });

  const Buffer every_other(out.size() / 8 + 1, 0x55);
  Spy::require_work("nulls", kValues, [&] {
    return column.coding == plain ? decode_spaced(column.format, column.bytes, out, every_other)
                                  : ColumnReader{column}.read(out, {every_other});
  });
  REQUIRE_EQ(Spy::spread_slots, out.size());
  for (const std::size_t one_in : {2U, 100U}) {
    const std::vector<std::uint32_t> rows = make_rows(kValues, one_in, random);
    Spy::require_work("selection", rows.back(), [&] {
      return column.coding == plain
                 ? decode_selected(column.format, column.bytes, rows, out)
                 : ColumnReader{column}.read_selected(rows.back() + 1, rows, out);
    });
  }
  if (column.coding == delta) return;
  Spy::require_work("count", kValues, [&] { return count(column.format, column.bytes); });
  Spy::require_work("skip", kValues, [&] { return skip(column.format, column.bytes, kValues); });
  // A format with infinities is validated by the kernels of the one without.
  if (info(column.format).has_infinity && !std::is_floating_point_v<T>) return;
  Spy::require_work("validate", kValues, [&] { return validate(column.format, column.bytes); });
}

template <class T>
void check_column(Format format, Coding coding, const std::vector<T>& values, Random& random) {
  Buffer bytes(max_encoded_size(format, kValues));
  const bool is_delta = coding == Coding::delta;
  const auto write = [&] {
    return is_delta ? encode_delta(format, values, bytes) : encode(format, values, bytes);
  };
  const auto measure = [&] {
    return is_delta ? encoded_size_delta(format, values) : encoded_size(format, values);
  };
  const std::size_t size = write().bytes;
  for (const std::string_view target : targets()) {
    INFO(std::string{target}, ", ", sizeof(T), "-byte elements, delta: ", is_delta);
    const ScopedTarget scope{target};
    const Spy spy{format};
    // The reference alone writes reals.
    if (std::is_integral_v<T>) {
      Spy::require_work("encode", kValues, write);
      Spy::require_work("encoded_size", kValues, measure);
      Spy::require_work("write", kValues, [&] {
        return ColumnWriter{format, bytes, coding}.write(values);
      });
    }
    check_reading<T>({format, Bytes{bytes}.first(size), coding}, random);
  }
}

/// Found without Highway.
std::vector<std::string_view> expected_targets() {
  std::vector<std::string_view> names;
#if defined(__x86_64__)
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx512vbmi2")) names.emplace_back("avx512");
  if (__builtin_cpu_supports("avx2")) names.emplace_back("avx2");
  if (__builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("aes")) names.emplace_back("sse4");
  if (__builtin_cpu_supports("ssse3")) names.emplace_back("ssse3");
#elif defined(__AARCH64EL__)
  names.emplace_back("neon");
#endif
  names.emplace_back("scalar");
  return names;
}

TEST_SUITE("kernels") {
  TEST_CASE("every target that the CPU has is listed, and the best is active at first") {
    const std::vector<std::string_view> expected = expected_targets();
    CHECK(std::ranges::equal(targets(), expected));
    if (std::getenv("LEADBYTE_TARGET") == nullptr)
      CHECK(std::string{kFirstTarget} == std::string{expected.front()});
  }

  TEST_CASE("no vector target borrows the portable loops") {
    simd::link_encoders();
    const auto supported = simd::supported_kernels();
    for (const Kernels& kernels : supported.first(supported.size() - 1)) {
      for (const FormatInfo& entry : kFormats) {
        const Format format = parts_of(entry.format).format;
        const simd::FormatKernels& own = kernels.of(format);
        const simd::FormatKernels& portable = kernels.portable->of(format);
        CHECK((own.skip != portable.skip && own.select != portable.select));
        CHECK((own.on<std::uint64_t>().decode != portable.on<std::uint64_t>().decode));
        CHECK((own.on<std::uint64_t>().encode != nullptr));
        CHECK((own.on<std::uint64_t>().encode != portable.on<std::uint64_t>().encode));
      }
      const auto check_lanes = [&]<class Lane>(Lane) {
        const simd::ColumnKernels<Lane>& portable = kernels.portable->on<Lane>();
        CHECK((kernels.on<Lane>().compact != portable.compact));
        CHECK((kernels.on<Lane>().mark_in_range != portable.mark_in_range));
      };
      check_lanes(std::uint32_t{});
      check_lanes(std::uint64_t{});
      CHECK((kernels.list_valid != kernels.portable->list_valid));
      CHECK((kernels.gather_validity != kernels.portable->gather_validity));
    }
  }

  TEST_CASE("the kernels do all but the tail of a valid stream, in every call and type") {
    for_each_format([](Format format, Random& random) {
      for (Mix mix : typical_mixes()) {
        INFO("lengths ", mix.shortest, " to ", mix.longest);
        // A ratio whose code passes 64 bits is left to the reference.
        if (format == Format::ubratio) {
          mix = {std::min<std::size_t>(mix.shortest, 9), std::min<std::size_t>(mix.longest, 9),
                 mix.longest_run};
        }
        const Buffer stream = make_stream(format, mix, kValues, random);
        for_each_type(format, [&]<class T>(T) {
          std::vector<T> values = values_as<T>(value_bits(format, stream));
          for (const Coding coding : codings_of(format)) {
            if (coding == Coding::delta && format == Format::flexdelta) std::ranges::sort(values);
            check_column(format, coding, values, random);
          }
          return std::string{};
        });
      }
    });
  }
}

}  // namespace
}  // namespace leadbyte::testing::kernels_suite
