// The traits that CGAL has specially for lines, segments, circles and Bézier curves.
#include <CGAL/Arr_Bezier_curve_traits_2.h>
#include <CGAL/Arr_circle_segment_traits_2.h>
#include <CGAL/Arr_linear_traits_2.h>
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/CORE_algebraic_number_traits.h>
#include <CGAL/Cartesian.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include "input.h"

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Numbers = CGAL::CORE_algebraic_number_traits;
using Rationals = CGAL::Cartesian<Numbers::Rational>;
using Bezier = CGAL::Arr_Bezier_curve_traits_2<Rationals, CGAL::Cartesian<Numbers::Algebraic>, Numbers>;

template <typename Traits, typename Make>
static void arrange(Make make) {
  const std::vector<Line> lines = read_lines();
  CGAL::Arrangement_2<Traits> cells;
  std::cout << seconds_of([&] {
    std::vector<typename Traits::Curve_2> curves;
    for (const Line& line : lines) curves.emplace_back(make(std::vector<int>(line.numbers.begin(), line.numbers.end())));
    CGAL::insert(cells, curves.begin(), curves.end());
  });
  print_cells(cells);
  std::cout << std::endl;
  std::_Exit(0);
}

int main(int, char** argv) {
  using Row = const std::vector<int>&;
  const std::string job = argv[1];
  if (job == "lines") {
    arrange<CGAL::Arr_linear_traits_2<Kernel>>([](Row n) { return Kernel::Line_2(n[0], n[1], n[2]); });
  } else if (job == "segments") {
    arrange<CGAL::Arr_segment_traits_2<Kernel>>([](Row n) { return Kernel::Segment_2({n[0], n[1]}, {n[2], n[3]}); });
  } else if (job == "circles") {
    arrange<CGAL::Arr_circle_segment_traits_2<Kernel>>([](Row n) { return Kernel::Circle_2({n[0], n[1]}, Kernel::FT(n[2] * n[2])); });
  } else {
    arrange<Bezier>([](Row n) {
      std::vector<Rationals::Point_2> controls;
      for (size_t k = 0; k < n.size(); k += 2) controls.emplace_back(n[k], n[k + 1]);
      return Bezier::Curve_2(controls.begin(), controls.end());
    });
  }
}
