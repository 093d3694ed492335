// Loading the rows of extract_tables.h, and applying their shuffles.
#if defined(LEADBYTE_SIMD_IN_BLOCK_ROWS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_IN_BLOCK_ROWS_INL_H_
#undef LEADBYTE_SIMD_IN_BLOCK_ROWS_INL_H_
#else
#define LEADBYTE_SIMD_IN_BLOCK_ROWS_INL_H_
#endif

#include "simd/formats/codes-inl.h"
#include "simd/in_block/extract_tables.h"
#include "simd/ops/blocks-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// A table row, loaded. See Form for the constants.
template <class D>
struct RowVectors {
  hn::Vec<BytesOf<D>> shuffle;
  hn::Vec<D> addend;
  hn::Vec<D> span;

  /// Picks the row's values out of `bytes`.
  [[nodiscard]] HWY_INLINE RawValues<D> pick(hn::Vec<BytesOf<D>> bytes) const {
    return {BitCast(D{}, TableLookupBytesOr0(bytes, shuffle)), addend, span};
  }
};

/// `load(d, member)` gives the vector for one of the row's arrays.
template <class Row, class D, class Load>
HWY_INLINE RowVectors<D> load_row(D d, const Load& load) {
  RowVectors<D> row{load(BytesOf<D>{}, &Row::shuffle), load(d, &Row::addend), Zero(d)};
  if constexpr (std::is_same_v<decltype(Row::span), decltype(Row::addend)>) {
    row.span = load(d, &Row::span);
  }
  return row;
}

/// One block of a row, repeated across the vector.
template <class D, class Row>
HWY_INLINE RowVectors<D> repeat_row(D d, const Row& row, std::size_t block = 0) {
  return load_row<Row>(d, [&](auto tag, auto member) HWY_ATTR {
    return LoadDup128(tag, (row.*member).data() + block * kBlockBytes / sizeof((row.*member)[0]));
  });
}

/// One vector's worth of a row.
template <class D, class Row>
HWY_INLINE RowVectors<D> row_part(D d, const Row& row, std::size_t part) {
  return load_row<Row>(d, [&](auto tag, auto member) HWY_ATTR {
    return Load(tag, (row.*member).data() + part * Lanes(tag));
  });
}

/// A vector's worth of a row, `offset` bytes into the columns of kRows. The large tables are kept
/// by column, so that all formats can share the shuffles of kSharedRows.
template <const auto& kRows, const auto& kSharedRows, class D>
HWY_INLINE RowVectors<D> row_of_columns(D d, std::size_t offset) {
  using Own = std::remove_cvref_t<decltype(kRows[0])>;
  using Shared = std::remove_cvref_t<decltype(kSharedRows[0])>;
  const auto load = [offset](auto tag, const auto& column) HWY_ATTR {
    return Load(tag, reinterpret_cast<const hn::TFromD<decltype(tag)>*>(&row_at(column, offset)));
  };
  RowVectors<D> row{load(BytesOf<D>{}, kColumnOf<kSharedRows, &Shared::shuffle>),
                    load(d, kColumnOf<kRows, &Own::addend>), Zero(d)};
  if constexpr (std::is_same_v<decltype(Own::span), decltype(Own::addend)>)
    row.span = load(d, kColumnOf<kRows, &Own::span>);
  return row;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
