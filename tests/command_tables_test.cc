// Tables: taking one column, and never reading several as one by mistake.
#include "tests/support/shell.h"
#include "tests/support/test.h"

namespace leadbyte::testing {
namespace {

std::string read_with(const std::string& options) {
  return "set -o pipefail; leadbyte encode -f varlen " + options + " | leadbyte decode -f varlen";
}

/// A cell of awkward text, quoted as RFC 4180 has it.
std::string random_text(Random& random) {
  constexpr std::string_view kCharacters = ",;|\t\n\r\"' 5x\xff";
  std::string cell = "\"";
  for (std::uint64_t left = random() % 12; left != 0; --left) {
    const char character = kCharacters[random() % kCharacters.size()];
    cell.append(character == '"' ? 2 : 1, character);
  }
  return cell + '"';
}

TEST_SUITE("command_tables") {
  TEST_CASE_FIXTURE(Shell, "a table is refused unless a column is taken or it is flattened") {
    for (const char* table :
         {"1 5\n2 300\n", "1\t5\n\n2\t300", "1, 5\n2, 300\n", "1;5\n2;300\n", "1,5\n2,300\n"}) {
      expect_failure(read_with(""), table, {"line ", "table"});
      expect(read_with("--flatten --blank-lines skip"), table, "1\n5\n2\n300\n");
    }
    expect_failure(read_with(""), "id,size\n1,5\n", {"line 1: 'id'", "--skip-lines 1", "--column"});
  }

  TEST_CASE_FIXTURE(Shell, "a table with empty cells is still a table") {
    for (const char* table :
         {"1\t5\n2\t\n3\t7\n", "1\t5\n\t6\n3\t7\n", "1,5\n2,\n3,7\n", "1;\n2;6\n3;7\n"}) {
      expect_failure(read_with(""), table, {"line ", "--column"});
    }
    for (const char* row : {"1\t\t2", "1,,2", "1; ;2"}) {
      expect_failure(read_with("--flatten"), row, {"line 1", "empty cell"});
    }
    expect_warning(read_with(""), "1 234\n56\n12 345 678\n", "1\n234\n56\n12\n345\n678\n",
                   {"line 1", "thousands"});
  }

  TEST_CASE_FIXTURE(Shell, "a column is found whatever the delimiter and the other cells") {
    Random random{1};
    for (const char delimiter : {',', ';', '\t', '|'}) {
      for (const char* line_end : {"\n", "\r\n"}) {
        std::string table =
            std::string{"name"} + delimiter + " Size " + delimiter + "note" + line_end;
        std::string column;
        for (int row = 0; row < 20000; ++row) {
          const std::string number = std::to_string(random() >> random() % 64);
          table += random_text(random) + delimiter + (row % 3 == 0 ? '"' + number + '"' : number);
          table += delimiter + random_text(random) + line_end;
          column += number + "\n";
        }
        expect(read_with("--column size"), table, column);
        expect(read_with("--column 2 --skip-lines 1"), table, column);
      }
    }
    const std::string table = "id,name,size\n1,\"Smith, J\",5\n2,5\" disk,300";
    expect(read_with("--column size"), table, "5\n300\n");
    expect(read_with("--column ID"), "\uFEFF" + table, "1\n2\n");
    expect("leadbyte compare --column size | head -n 1 | cut -d, -f1", table, "2 values\n");
  }

  TEST_CASE_FIXTURE(Shell, "a doubt about the column or the delimiter is an error") {
    expect_failure(read_with("--column sz"), "id,size\n1,5\n", {"'sz'", "'id', 'size'"});
    expect_failure(read_with("--column ab"), "Ab,aB\n1,2\n", {"column 1 or column 2"});
    expect(read_with("--column aB"), "Ab,aB\n1,2\n", "2\n");
    expect_failure(read_with("--column 2"), "1,5;2\n3,5;4\n", {"--delimiter"});
    expect(read_with("--column 2 --delimiter ';'"), "1,5;2\n3,5;4\n", "2\n4\n");
    expect(read_with("--column 2 --delimiter tab"), "1,5\t2\n", "2\n");
    expect_failure(read_with("--column 0"), "1\n", {"from 1"}, 2);
  }

  TEST_CASE_FIXTURE(Shell, "a bad row is refused with its line, counting those within quotes") {
    const std::string start = "a,b\n\"x\ny\",1\n";
    expect_failure(read_with("--column b"), start + "z,\n", {"line 4", "empty"});
    expect_failure(read_with("--column b"), start + "z,\"\"\n", {"line 4", "empty"});
    expect_failure(read_with("--column b"), start + "z\n", {"line 4", "missing"});
    expect_failure(read_with("--column b"), start + "z,2,3\n", {"line 4", "more cells"});
    expect_failure(read_with("--column b"), start + "\"z,2\n", {"line 4", "quote"});
    expect_failure(read_with("--column b"), start + "z,NULL\n", {"line 4", "'NULL'"});
    expect_failure(read_with("--column a"), "a\n1\n\n2\n", {"line 3"});
  }
}

}  // namespace
}  // namespace leadbyte::testing
