// CGAL's algebraic kernel and traits, with Gmpz or, under -DWITH_CORE, with CORE's integers.
#ifdef WITH_CORE
#include <CGAL/CORE_BigInt.h>
using Integer = CORE::BigInt;
#else
#include <CGAL/Gmpz.h>
using Integer = CGAL::Gmpz;
#endif
#include <CGAL/Algebraic_kernel_d_1.h>
#include <CGAL/Arr_algebraic_segment_traits_2.h>
#include <CGAL/Arr_trapezoid_ric_point_location.h>
#include <CGAL/Arr_walk_along_line_point_location.h>
#include <CGAL/Arrangement_2.h>

#include "input.h"

using Traits = CGAL::Arr_algebraic_segment_traits_2<Integer>;
using Cells = CGAL::Arrangement_2<Traits>;
using Kernel = Traits::Algebraic_kernel_d_2;
using Polynomial = Traits::Polynomial_2;
using std::cout;

static Polynomial polynomial(const Line& line) {
  std::vector<std::pair<CGAL::Exponent_vector, Integer>> terms;
  std::istringstream words(line.terms);
  std::string c;
  for (int i = 0, j = 0; words >> c >> i >> j;) terms.emplace_back(CGAL::Exponent_vector(i, j), Integer(c.c_str()));
  return CGAL::Polynomial_traits_d<Polynomial>::Construct_polynomial()(terms.begin(), terms.end());
}

// Coordinates come in units of 2^-20.
static Traits::Bound coordinate(long units) { return Traits::Bound(Integer(units), Integer(1 << 20)); }

static void topology(const std::vector<Polynomial>& polynomials) {
  Kernel kernel;
  std::ostringstream answer;
  cout << seconds_of([&] {
    for (const Polynomial& f : polynomials) {
      const auto curve = kernel.construct_curve_2_object()(f);
      const int events = curve.number_of_status_lines_with_event();
      answer << ' ' << curve.arcs_over_interval(0) << ' ' << curve.arcs_over_interval(events);
      for (int k = 0; k < events; ++k) {
        const auto line = curve.status_line_at_event(k);
        for (int i = 0; i < line.number_of_events(); ++i) {
          const auto [left, right] = line.number_of_incident_branches(i);
          if (left != 1 || right != 1) answer << ' ' << i << ' ' << left << ' ' << right;
        }
      }
    }
  }) << answer.str();
}

static void build(Cells& cells, const Traits& traits, const std::vector<Polynomial>& polynomials) {
  std::vector<Traits::Curve_2> curves(polynomials.size());
  std::transform(polynomials.begin(), polynomials.end(), curves.begin(), traits.construct_curve_2_object());
  CGAL::insert(cells, curves.begin(), curves.end());
}

// The numbers of a line are two x-values, and the position of the branch between them.
static void arcs(Cells& cells, const Traits& traits, const std::vector<Line>& lines, const std::vector<Polynomial>& polynomials) {
  std::vector<Traits::X_monotone_curve_2> pieces;
  for (size_t k = 0; k < lines.size(); ++k) {
    const auto curve = traits.construct_curve_2_object()(polynomials[k]);
    const auto end = [&](int side) {
      const Traits::Algebraic_real_1 x(coordinate(lines[k].numbers[side]));
      return traits.construct_point_2_object()(x, curve, static_cast<int>(lines[k].numbers[2]));
    };
    traits.construct_x_monotone_segment_2_object()(curve, end(0), end(1), std::back_inserter(pieces));
  }
  CGAL::insert(cells, pieces.begin(), pieces.end());
}

// The time of the queries alone, and how many points are in bounded faces.
template <typename Strategy>
static void locate(const Cells& cells, const Traits& traits, const std::vector<long>& numbers) {
  const Strategy strategy(cells);
  int bounded = 0;
  cout << seconds_of([&] {
    for (size_t k = 0; k < numbers.size(); k += 2) {
      const auto cell = strategy.locate(traits.construct_point_2_object()(coordinate(numbers[k]), coordinate(numbers[k + 1])));
      const auto* face = boost::get<Cells::Face_const_handle>(&cell);
      bounded += face != nullptr && !(*face)->is_unbounded();
    }
  });
  cout << ' ' << bounded;
}

static void solve(const Polynomial& f, const Polynomial& g) {
  Kernel kernel;
  std::vector<std::pair<Kernel::Algebraic_real_2, Kernel::Multiplicity_type>> found;
  cout << seconds_of([&] { kernel.solve_2_object()(f, g, std::back_inserter(found)); });
  for (const auto& solution : found) cout << ' ' << CGAL::to_double(solution.first.x());
}

static void roots(const Polynomial& f) {
  using Line1 = CGAL::Algebraic_kernel_d_1<Integer>;
  std::vector<std::pair<Line1::Algebraic_real_1, Line1::Multiplicity_type>> found;
  cout << seconds_of([&] { Line1().solve_1_object()(f[0], std::back_inserter(found)); });
  for (const auto& root : found) cout << ' ' << CGAL::to_double(root.first);
}

int main(int, char** argv) {
  const std::string job = argv[1];
  const std::vector<Line> lines = read_lines();
  std::vector<Polynomial> polynomials(lines.size());
  std::transform(lines.begin(), lines.end(), polynomials.begin(), polynomial);
  Traits traits;
  Cells cells(&traits);
  cout.precision(17);
  if (job == "topology") {
    topology(polynomials);
  } else if (job == "solve") {
    solve(polynomials[0], polynomials[1]);
  } else if (job == "roots") {
    roots(polynomials[0]);
  } else if (job == "walk" || job == "trapezoid") {
    build(cells, traits, polynomials);
    (job == "walk" ? locate<CGAL::Arr_walk_along_line_point_location<Cells>>
                   : locate<CGAL::Arr_trapezoid_ric_point_location<Cells>>)(cells, traits, lines[0].numbers);
  } else {
    cout << seconds_of([&] { job == "arcs" ? arcs(cells, traits, lines, polynomials) : build(cells, traits, polynomials); });
    print_cells(cells);
  }
  cout << std::endl;
  std::_Exit(0);
}
