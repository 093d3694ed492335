// Between values and the codes that a format stores for them.
#if defined(LEADBYTE_SIMD_FORMATS_SIGNS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_FORMATS_SIGNS_INL_H_
#undef LEADBYTE_SIMD_FORMATS_SIGNS_INL_H_
#else
#define LEADBYTE_SIMD_FORMATS_SIGNS_INL_H_
#endif

#include "simd/formats/signs.h"
#include "simd/ops/vectors-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

template <Sign kSign, class D>
HWY_INLINE hn::Vec<D> from_code(D d, hn::Vec<D> code) {
  return kSign == Sign::zigzag ? unzigzag(d, code) : code;
}

template <Sign kSign, class D>
HWY_INLINE hn::Vec<D> to_code(D d, hn::Vec<D> value) {
  return kSign == Sign::zigzag ? zigzag(d, value) : value;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
