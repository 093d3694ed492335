#pragma once

#include "simd/formats/fill_table.h"
#include "simd/lead_byte/portable/decoders.h"

namespace leadbyte::simd::portable {

template <class Codec>
void add_lead_byte_kernels(Kernels& kernels) {
  static_assert(kFormsMatchCodec<Codec>,
                "All kernels need a value to be its big-endian bytes plus a constant for each "
                "length, with no payload in the lead from eight bytes on, up to 2^64 - 1.");
  static_assert(kShortForms<ShortTwinOf<Codec>> == kShortForms<Codec>,
                "A format must have the forms of its ShortTwin, up to four bytes.");
  FormatKernels& table = kernels.of(Codec::kFormat);
  fill_decoders<Decoders<LeadByteCodes<Codec>>>(table);
  table.skip = skip<LayoutOf<Codec>>;
  table.select = select<skip<LayoutOf<Codec>>>;
}

}  // namespace leadbyte::simd::portable
