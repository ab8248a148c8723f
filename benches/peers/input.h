// What the CGAL drivers share. Each prints the seconds that the job took, and then its answer.
//
// A line of input has some integers, and after a semicolon the terms c i j of a polynomial.
#pragma once
#include <chrono>
#include <iostream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

struct Line {
  std::vector<long> numbers;
  std::string terms;
};

inline std::vector<Line> read_lines() {
  std::vector<Line> lines;
  for (std::string head, tail; std::getline(std::cin, head, ';') && std::getline(std::cin, tail);) {
    std::istringstream words(head);
    lines.push_back({{std::istream_iterator<long>(words), {}}, tail});
  }
  return lines;
}

template <typename Work>
double seconds_of(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// Counts that do not depend on where smooth arcs are cut.
template <typename Arrangement>
void print_cells(const Arrangement& cells) {
  std::cout << ' ' << cells.number_of_faces() << ' ' << cells.number_of_unbounded_faces() << ' '
            << static_cast<long>(cells.number_of_edges()) - static_cast<long>(cells.number_of_vertices());
}
