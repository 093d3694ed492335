// Tables: taking one column, and never reading several as one by mistake.
#include "tests/support/shell.h"
#include "tests/support/test.h"

namespace leadbyte::testing::command_tables_suite {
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

  TEST_CASE_FIXTURE(Shell, "a header of numbers is found, or warned of") {
    const std::string years = "zone,2019,2020\nA,10,11\n";
    expect(read_with("--column 2020"), years, "11\n");
    expect_warning(read_with("--column 3"), years, "2020\n11\n", {"line 1", "--skip-lines 1"});
    expect(read_with("--skip-lines 1 --column 3"), years + "B,12,13\n", "11\n13\n");
    for (const char* table : {"id,1,2\n7,10,20\n", "id,1,2\nA,10,20\n"}) {
      expect_warning(read_with("--column 2"), table, "1\n10\n",
                     {"'1', give --skip-lines 1 --column 2", "'2', --skip-lines 1 --column 3"});
      expect(read_with("--skip-lines 1 --column 2"), table, "10\n");
      expect(read_with("--skip-lines 1 --column 3"), table, "20\n");
    }
    expect_warning(read_with("--column 1"), "0,1\n7,12\n8,4000\n", "0\n7\n8\n",
                   {"'0', give --skip-lines 1 --column 1", "'1', --skip-lines 1 --column 2"});
    for (const char* table : {",0,1\n0,7,12\n1,8,4000\n", ",0\n0,7\n1,8\n", ",0,1\na,7,8\nb,8,9\n",
                              "name,0,1\na,7,12\nb,8,4000\n"}) {
      expect_warning(read_with("--column 2"), table, "0\n7\n8\n", {"line 1", "may be a header"});
      expect(read_with("--skip-lines 1 --column 2"), table, "7\n8\n");
    }
    expect(read_with("--column 2"), "0,5\n1,7\n", "5\n7\n");
    expect(read_with("--column 2"), "a,0\nb,7\n", "0\n7\n");
    expect(read_with("--column 2"), "1,2\n3,4\n", "2\n4\n");
    expect(read_with("--column 2"), "a,1,2\nb,3,4\n", "1\n3\n");
    expect(read_with("--column 2"), "a,2019\nb,2020\n", "2019\n2020\n");
    expect(read_with("--column 2"), "a,2048\n7,5\nb,6\n", "2048\n5\n6\n");
  }

  TEST_CASE_FIXTURE(Shell, "a comma that may belong to a number is warned of") {
    const std::string first = read_with("--skip-lines 1 --column 1");
    const std::string grouped = "size\n1,234\n12,345\n999\n";
    expect_warning(first, grouped, "1\n12\n999\n", {"line 2", "thousands", "tr -d ,"});
    expect("tr -d , | (" + first + ")", grouped, "1234\n12345\n999\n");
    expect_warning(first, "size\n3,50\n4,75\n", "3\n4\n", {"line 2", "decimals"});
    expect(first, "id,size\n1,234\n12,345\n", "1\n12\n");
    const std::string table = "3,50;a;x\n4,75;b\n";
    expect_warning(read_with("--column 1"), table, "3\n4\n", {"line 1", "';'", "--delimiter"});
    expect(read_with("--column 1 --delimiter ,"), table, "3\n4\n");
    expect(read_with("--column 1"), "3,a;b;c\n4,d\n", "3\n4\n");
  }

  TEST_CASE_FIXTURE(Shell, "rows of another width are warned of") {
    const std::string size = read_with("--column size");
    expect_warning(size, "id,name,size,mode\n1,a,10,644\n2,20,644\n", "10\n644\n",
                   {"line 3 has 3 cells", "header 4"});
    expect_warning(size, "id,size,note\n1,1,500,\n2,700,\n", "1\n700\n", {"line 2 has 4 cells"});
    expect_warning(size, "id,size,note\n1,1,500,\n", "1\n", {"line 2 has 4 cells"});
    expect(size, "id,size\n1,5,\n2,6,\n", "5\n6\n");
    expect(size, "id,size,\n1,5\n2,6\n", "5\n6\n");
  }

  TEST_CASE_FIXTURE(Shell, "stray quotes that swallow rows, and a total, are warned of") {
    const std::string size = read_with("--column size");
    const std::string strays = "name\tsize\n\"a\t1\nb\t2\nc\"\t3\nd\t4\n";
    expect_warning(size, strays, "3\n4\n", {"line 2", "quote", "tr -d"});
    expect("tr -d '\"' | (" + size + ")", strays, "1\n2\n3\n4\n");
    expect_warning(size, "size,name\r\n1,\"a\r\n2,b\"\r\n", "1\n", {"line 2", "quote"});
    expect(size, "name,size\n\"Smith, J\nHigh Street\",5\n", "5\n");
    expect_warning(size, "name,size\na,10\nb,20\nTotal,30\n,\n", "10\n20\n30\n",
                   {"line 4", "total", "sed 4d"});
    expect(size, "name,size\na,10\nb,20\nc,30\n", "10\n20\n30\n");
    expect(size, "kind,size\na,1\ntotal,1\na,2\ntotal,2\n", "1\n1\n2\n2\n");
  }

  TEST_CASE_FIXTURE(Shell, "empty rows are blank lines, and empty cells can be skipped") {
    for (const char* table : {",\nid,size\n1,5\n,\n2,6\n", "\nid;size;x\n1;5;\n;;\n2;6;\n;;\n"}) {
      expect(read_with("--column size --blank-lines skip"), table, "5\n6\n");
      expect_warning(read_with("--column size"), table, "5\n6\n", {"1 blank line", "line 4"});
      expect_failure(read_with("--column size --blank-lines refuse"), table, {"line 4"});
    }
    for (const char* table : {"id,size\n1,5\n2,\n3,\"\"\n4,6\n", "size\n5\n\n\"\"\n6\n"}) {
      expect(read_with("--column size --empty-cells skip"), table, "5\n6\n");
      expect_failure(read_with("--column size"), table, {"line 3", "--empty-cells skip"});
    }
    expect_failure(read_with("--empty-cells skip"), "1\n", {"--column"}, 2);
  }

  TEST_CASE_FIXTURE(Shell, "spaces separate columns on request, and each refusal leads there") {
    const std::string counts = "  3  12 a.txt\n 10 300 my notes \n";
    expect(read_with("--column 2 --delimiter space"), counts, "12\n300\n");
    for (const char* options : {"", "--column 1", "--column 2", "--column size"}) {
      expect_failure(read_with(options), counts, {"--delimiter space"});
      expect_failure(read_with(options), "1 5\n2 6\n", {"--delimiter space"});
    }
    const std::string files = "total 8\n-rw- 1 me 512 Jan 1 a\nlrwx 1 me\t7 Jan 1 b -> a\n";
    expect_failure(read_with("--column 4 --delimiter space"), files, {"--skip-lines 1"});
    expect(read_with("--column 4 --delimiter space --skip-lines 1"), files, "512\n7\n");
    expect_warning(read_with("--column 2 --delimiter space"), files, "8\n1\n1\n", {"total"});
    expect_warning(read_with("--column size --delimiter space"), "name size\na 5\ndisk 2 10\n",
                   "5\n2\n", {"line 3", "shifted"});
  }

  TEST_CASE_FIXTURE(Shell, "a sep= line is passed, and JSON is named") {
    expect(read_with("--column b"), "sep=;\na;b\n1,5;2\n", "2\n");
    expect(read_with("--column b --delimiter ';'"), "sep=;\na;b\n1,5;2\n", "2\n");
    for (const char* json : {"{\"id\":1,\"size\":5}\n{\"id\":2,\"size\":6}\n", "[1, 2]\n",
                             "[\n  {\n    \"size\": 5\n  }\n]\n", "{\"size\": [1, 2, 3]}"}) {
      for (const char* column : {"--column size", "--column 1"}) {
        expect_failure(read_with(column), json, {"line 1", "JSON"});
        CHECK(run(read_with(column), json).err.find("--skip-lines") == std::string::npos);
      }
    }
    expect(read_with("--column 2"), "{\"a\":1}\t5\n", "5\n");
    expect(read_with("--column size"), "[id],size\n1,5\n", "5\n");
  }
}

}  // namespace
}  // namespace leadbyte::testing::command_tables_suite
