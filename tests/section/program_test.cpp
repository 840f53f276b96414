#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>

#include "cli/shell.hpp"
#include "section/shapes.hpp"

namespace sectioning {
namespace {

class SectionProgram : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    BRepTools::Write(cube(), (folder / "cube.brep").c_str());
    BRepTools::Write(drill({9, 0, 0}, gp::DZ(), 0.5), (folder / "far.brep").c_str());
    STEPControl_Writer writer;
    writer.Transfer(drill({}, gp::DZ(), 0.5), STEPControl_AsIs);
    writer.Write((folder / "drill.step").c_str());
  }
};

TEST_F(SectionProgram, WritesModelsAndPictures) {
  const std::string summary = output(
      "certcurve-section cube.brep drill.step -o a.brep -o a.STEP -o a.html -o a.svg -o a.dxf -o "
      "a.obj");
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "components    2\n", summary);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "length        6.283185", summary);
  TopoDS_Shape shape;
  ASSERT_TRUE(BRepTools::Read(shape, (folder / "a.brep").c_str(), BRep_Builder()));
  EXPECT_NEAR(length_of(shape), turn, 1e-9);
  STEPControl_Reader reader;
  ASSERT_EQ(reader.ReadFile((folder / "a.STEP").c_str()), IFSelect_RetDone);
  reader.TransferRoots();
  EXPECT_NEAR(length_of(reader.OneShape()), turn, 1e-9);
  for (const char* picture : {"a.html", "a.svg", "a.dxf", "a.obj"})
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "not proved", read(picture));
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "edges         0\n",
                      output("certcurve-section cube.brep far.brep -o b.step -o b.brep -o b.html"));
}

TEST_F(SectionProgram, NamesTheFacesThatFailAndWritesTheRest) {
  const Outcome outcome = run("certcurve-section cube.brep cube.brep -o a.brep");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_PRED_FORMAT2(testing::IsSubstring,
                      "shared_surface: face 6 of cube.brep and face 6 of cube.brep", outcome.err);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "edges         12\n", outcome.out);
  EXPECT_FALSE(read("a.brep").empty());
}

TEST_F(SectionProgram, RefusesBadInputAndWritesNothing) {
  fails(2, "certcurve-section cube.brep", "B is required");
  fails(2, "certcurve-section cube.brep nowhere.step -o a.brep", "nowhere.step");
  fails(2, "certcurve-section cube.brep circle.txt -o a.brep", "no STEP or BREP");
  fails(2, "certcurve-section cube.brep drill.step -o a.json", "must end in");
  fails(2, "certcurve-section cube.brep drill.step -o drill.step", "input");
  fails(2, "certcurve-section cube.brep drill.step -o a.brep --eps=0", "eps");
  fails(5, "certcurve-section cube.brep drill.step -o a.brep --timeout=0", "deadline");
  for (const char* model : {"cube.brep", "drill.step"}) {
    const std::string whole = read(model);
    for (std::size_t tenths = 1; tenths < 10; tenths += 2) {
      write("short", whole.substr(0, whole.size() * tenths / 10));
      fails(2, "certcurve-section cube.brep short -o a.brep", "short: ");
    }
  }
  EXPECT_FALSE(std::filesystem::exists(folder / "a.brep"));
}

}  // namespace
}  // namespace sectioning
