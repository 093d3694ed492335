// The C API's column writer, which lives in the caller's memory.
#include "leadbyte/writer.h"

#include "lib/c_api/arguments.h"
#include "scalar/checks.h"

using namespace leadbyte;
using namespace leadbyte::c_api;

leadbyte_error leadbyte_writer_init(leadbyte_writer* writer, leadbyte_format format, uint8_t* page,
                                    size_t page_size, leadbyte_coding coding, uint64_t previous) {
  if (writer == nullptr) return kRefused.error;
  // A refused writer is still set up, and refuses each call in turn.
  const bool is_sound = is_coding(coding) && is_array(page, page_size);
  const ColumnWriter made = is_sound ? ColumnWriter{to_format(format),
                                                    {page, page_size},
                                                    static_cast<Coding>(coding),
                                                    previous}
                                     : ColumnWriter{to_format(-1), {}};
  const EncodedColumn column = (new (writer) ColumnWriter{made})->column();
  return to_c(check_types(column.format, wide_type_of(column.format), column.coding));
}

leadbyte_result leadbyte_writer_write(leadbyte_writer* writer, leadbyte_type type, const void* in,
                                      size_t in_count, const uint8_t* validity,
                                      size_t validity_size, size_t bit_offset) {
  if (writer == nullptr || !is_array(validity, validity_size)) return kRefused;
  return with_values(type, in, in_count, [=](AnyConstValues values) {
    return object_in<ColumnWriter>(writer).write(values, {{validity, validity_size}, bit_offset});
  });
}

leadbyte_seek_entry leadbyte_writer_position(const leadbyte_writer* writer) {
  return to_c(writer == nullptr ? SeekEntry{} : object_in<const ColumnWriter>(writer).position());
}

leadbyte_column leadbyte_writer_column(const leadbyte_writer* writer) {
  if (writer == nullptr) return {};
  const EncodedColumn column = object_in<const ColumnWriter>(writer).column();
  return {static_cast<leadbyte_format>(column.format),
          static_cast<leadbyte_coding>(column.coding),
          column.bytes.data(),
          column.bytes.size(),
          nullptr,
          0};
}

leadbyte_choice leadbyte_choose_encoding(leadbyte_type type, const void* in, size_t in_count,
                                         const uint8_t* validity, size_t validity_size,
                                         size_t bit_offset) {
  Choice choice{.error = Error::invalid_argument};
  if (is_array(validity, validity_size)) {
    with_values(type, in, in_count, [&](AnyConstValues values) {
      choice = choose_encoding(values, {{validity, validity_size}, bit_offset});
      return Result{};
    });
  }
  return {static_cast<leadbyte_format>(choice.format), static_cast<leadbyte_coding>(choice.coding),
          choice.bytes, to_c(choice.error)};
}
