// The one list of the column kernels. Each target, `scalar` too, includes it inside its own
// namespace, so a kernel that a target lacks fails to compile. The structured bindings do the same
// for a field of simd/kernels.h that is missing here.

template <class Lane>
constexpr void fill_lane_table(ColumnKernels<Lane>& table) {
  auto& [spreader, compactor, range_marker, gatherer, delta_taker, halver, restarter, narrower] =
      table;
  spreader = spread;
  compactor = compact;
  if constexpr (sizeof(Lane) >= 2) range_marker = mark_in_range;
  if constexpr (sizeof(Lane) >= 4) {
    gatherer = gather;
    delta_taker = take_deltas;
  } else {
    narrower = narrow;
  }
  if constexpr (sizeof(Lane) == 8) {
    halver = halve;
    restarter = restart_sums;
  }
}

constexpr void fill_column_table(Kernels& kernels) {
  std::apply([](auto&... table) { (fill_lane_table(table), ...); }, kernels.by_lane);
  auto& [order_checker, counter, lister, mark_lister, mark_keeper, bit_gatherer, ranker] =
      static_cast<RowKernels&>(kernels);
  order_checker = strictly_ascends;
  counter = count_valid;
  lister = list_valid;
  mark_lister = list_marked;
  mark_keeper = keep_marked;
  bit_gatherer = gather_validity;
  ranker = rank_rows;
}
