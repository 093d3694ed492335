// All the one-value codecs, and the way from a Format to its codec.
#pragma once

#include "leadbyte/detail/prologue.h"

#include "leadbyte/scalar/flexdelta.h"
#include "leadbyte/scalar/ilint.h"
#include "leadbyte/scalar/leb128.h"
#include "leadbyte/scalar/ubinteger.h"
#include "leadbyte/scalar/ubnatural.h"
#include "leadbyte/scalar/ubratio.h"
#include "leadbyte/scalar/ubreal.h"
#include "leadbyte/scalar/varlen.h"

namespace leadbyte::scalar {

/// Returns `visit(Codec{})` for the codec of `format`, which must be known.
template <class Visitor>
constexpr auto with_codec(Format format, Visitor visit) {
  switch (format) {
    case Format::ilint: return visit(ILInt{});
    case Format::ilint_signed: return visit(ILIntSigned{});
    case Format::varlen: return visit(Varlen{});
    case Format::ubnatural: return visit(UBNatural{});
    case Format::ubenatural: return visit(UBENatural{});
    case Format::ubinteger: return visit(UBInteger{});
    case Format::ubeinteger: return visit(UBEInteger{});
    case Format::ubreal: return visit(UBReal{});
    case Format::ubereal: return visit(UBEReal{});
    case Format::ubratio: return visit(UBRatio{});
    case Format::leb128: return visit(LEB128{});
    case Format::leb128_zigzag: return visit(LEB128Zigzag{});
    case Format::protobuf_int: return visit(ProtobufInt{});
    case Format::flexdelta: break;
  }
  return visit(FlexDelta{});
}

}  // namespace leadbyte::scalar

#include "leadbyte/detail/epilogue.h"
