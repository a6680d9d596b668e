#include "io/write.hpp"
#include "ramp.hpp"

namespace geoloom {
namespace {

std::vector<Datum> wells() {
  return {{{500'100.5, 5'700'200}, 1022.5}, {{500'300, 5'700'400.25}, -0.75}};
}

std::string utf16(std::string_view ascii, bool bigEndian) {
  std::string bytes;
  for (const char c : ascii) bytes += bigEndian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

}  // namespace

TEST_CASE("Tables give the same points however they were saved") {
  const std::string clean = "x,y,zinc\n500100.5,5700200,1022.5\n500300,5700400.25,-0.75\n";
  const std::vector<std::string> spellings{
      clean,
      "\xEF\xBB\xBF" + clean,
      "\xFF\xFE" + utf16(clean, false),
      "\xFE\xFF" + utf16(clean, true),
      utf16(clean, false),
      "x,y,zinc\r500100.5,5700200,1022.5\r\r\n500300,5700400.25,-0.75\x1A",
      "X;Y;Zinc \xB5g\r\n500100,5;5700200;1022,5\r\n500300;5700400,25;-0,75\r\n;;\r\n",
      "sep=;\nX;Y;Zinc\n500.100,5;5.700.200;1.022,5\n500.300;5.700.400,25;\u22120,75\n",
      ("\"x\",\"y\",\"zinc\"\n\"500,100.5\",\"5,700,200\",\"1,022.5\"\n\"500,300\",\"5,700,400."
       "25\","
       "\"-.75\"\n"),
      ("Well\tNorthing\tEasting\tzinc\nWell 1\t5700200\t500100.5\t1022.5\nWell "
       "2\t5700400.25\t500300\t-0.75\n"),
      ("Survey of "
       "2021,,,\n,,,\n,Xloc,Yloc,zinc\n0,500100.5,5700200,1022.5\n\n1,500300,5700400.25,-0."
       "75\nSource: our lab,,,\n"),
      ("# wells\n# X (m)  Y (m)  zinc\n 5.001005D+05  5700200  +1022.5\n# next\n 500300 5700400.25 "
       "-7.5E-01\nEnd of file\n"),
      "x y zinc\n500100,5 5700200 1022,5\n500300 5700400,25 -0,75\n",
      ("x,y,zinc\nm,m,ppm\n500100.5,5700200,1022.5\n1,2,NA\n1,3,\n1,4,-9999\n,5,6\n500300,5700400."
       "25,-0.75\n"),
      ("x,y,zinc,remark\n500100.5,5700200,1022.5,\"two\nlines, "
       "\"\"quoted\"\"\"\n500300,5700400.25,-0.75,5\" core\n"),
      "x,y,zinc,note\n500100.5,5700200,1022.5,a\n1,1,NA,&nbsp;,\n500300,5700400.25,-0.75,b\n",
      "x\ty\tzinc\n500 100,5\t5 700 200\t1 022,5\n500 300\t5 700 400,25\t-0,75\n",
      "x, y, z\n500100.5, 5700200, 1022.5\n500300, 5700400.25, -0.75",
      "well,x,y,zinc\nA,500100.5,5700200,1022.5\nB,500300,5700400.25,-0.75\nTotal:,1,2,1021.75\n",
      "500100.5|5700200|1022.5|\n500300|5700400.25|-0.75|\n",
  };
  for (const std::string& text : spellings) {
    CAPTURE(text);
    CHECK(readFile(text, "").points().data == wells());
  }
}

TEST_CASE("A comma before a space parts whole numbers, and marks no decimals") {
  const std::vector<Datum> data{{{1, 2}, 3}, {{4.5, 5}, 6}};
  CHECK(readFile("x, y, v\n1, 2, 3\n4.5, 5, 6\n", "").points().data == data);
  CHECK(readFile("1, 2, 3\n4.5, 5, 6\n", "").points().data == data);
  CHECK(readFile("1 2 3\n4,5 5 6\n", "").points().data == data);
}

TEST_CASE("Names are decoded from a Windows code page") {
  const std::string text = "x,y,\xF6\xE8\xED\xEA\n1,2,3\n";
  CHECK(readFile(text, "").variableName() == "öèíê");
  CHECK(readFile(text, "", {.encoding = CodePage::cyrillic}).variableName() == "цинк");
}

TEST_CASE("A third coordinate is used if it is named z, or chosen") {
  const std::string text = "x,y,Z,depth,v\n1,2,3,4,5\n";
  CHECK(readFile(text, "", {.column = "v"}).points().data[0] == Datum{{1, 2, 3}, 5});
  CHECK(readFile(text, "", {.column = "v", .z = "depth"}).points().data[0] == Datum{{1, 2, 4}, 5});
  CHECK(readFile(text, "", {.z = "none"}).points().data[0] == Datum{{1, 2, 0}, 3});
}

TEST_CASE("A column of a few words becomes classes") {
  const Import import = readFile("x,y,facies\n1,1,shale\n2,1,sand\n3,1,shale\n", "");
  CHECK(import.points().values() == std::vector{1.0, 0.0, 1.0});
  CHECK(import.content.classes.at(0).name == "sand");
}

TEST_CASE("What is assumed about a table is noted") {
  const auto notes = [](const char* text) { return join(readFile(text, "").content.notes); };
  CHECK_THAT(notes("a,b,c\n1,2,3\n"), ContainsSubstring("a was taken as x"));
  CHECK_THAT(notes("lat,lon,v\n50,4,3\n"), ContainsSubstring("degrees"));
  CHECK_THAT(notes("x,y,v\n1,1,-99\n2,2,-80\n3,3,200\n"), ContainsSubstring("Kept -99"));
  CHECK(notes("x,y,v\n1,1,1\n").empty());
}

TEST_CASE("Ambiguous or faulty tables are refused by line and cause") {
  CHECK_REFUSED(readFile("x\ty\tv\n1\t2\t1,234\n", ""), "Line 2 has \"1,234\"");
  CHECK(readFile("x\ty\tv\n1\t2\t1,234\n", "", {.decimal = DecimalMark::comma})
            .points()
            .data[0]
            .value == 1.234);
  CHECK_REFUSED(readFile("x,y,v\n1,2,3\n4,5,6\n7,8,9,5\n", ""), "Line 4 has 4 values");
  CHECK_REFUSED(readFile("x,y,v\n1,2,3\n4,5,<0.01\n7,8,9\n", ""), "Line 3 has \"<0.01\" in \"v\"");
  CHECK_REFUSED(readFile("x,y,v\n1,2,3\n", "", {.column = "zinc"}),
                "The columns are \"x\", \"y\", \"v\"");
  CHECK_REFUSED(readFile("x,y\n1,2\n", ""), "no column of values");
  CHECK_REFUSED(readFile("Dear colleague,\nhere are the wells.\n", ""), "no rows of numbers");
  CHECK_REFUSED(readFile(" \n", ""), "empty");
  CHECK_REFUSED(readFile("\x01\x02\x03 binary", ""), "no format");
}

TEST_CASE("A matrix reads like a map, and a lattice of points can become a grid") {
  checkRamp("21,22,23,24,25\n11,12,13,14,15\n1,2,3,4,5\n");
  std::string lattice = "y,x,v\n";
  for (int i = 14; i >= 0; --i)
    lattice += concat(200 + i / 5 * 4, ',', 100 + i % 5 * 2, ',', ramp()[i], '\n');
  CHECK_FALSE(readFile(lattice, "").isGrid());
  checkRamp(lattice, {100, 200, 0}, {2, 4, 1}, {.kind = DataKind::grid});
  CHECK_REFUSED(readFile(lattice + "201.3,100,9\n", "", {.kind = DataKind::grid}),
                "regular lattice");
}

TEST_CASE("Written CSV keeps all digits, and text that looks like a formula stays text") {
  CHECK(writeFile(columnsOf({wells(), "=cmd|\"a\",b"}), "a.csv") ==
        "x,y,\"'=cmd|\"\"a\"\",b\"\n500100.5,5700200,1022.5\n500300,5700400.25,-0.75\n");
}

}  // namespace geoloom
