// An adapter for `stablefp validate`. Replace solve with a call to your own solver.
// Build with g++ -O2 -std=c++17 and nlohmann/json (on Debian, nlohmann-json3-dev).
#include <algorithm>
#include <iostream>
#include <nlohmann/json.hpp>
using Lists = std::vector<std::vector<int>>;

std::vector<int> solve(const Lists& proposers, const Lists& receivers) {
  std::vector<int> next(proposers.size()), matching(proposers.size(), -1), held(receivers.size(), -1);
  auto place = [&](int r, int p) { return std::find(receivers[r].begin(), receivers[r].end(), p); };
  for (int first = 0; first < int(proposers.size()); first++)
    for (int p = first; p != -1;) {
      int r = matching[p] = proposers[p][next[p]++];
      if (place(r, p) < place(r, held[r])) std::swap(p, held[r]);
    }
  return matching;
}

int main() {
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    auto request = nlohmann::json::parse(line);
    auto matching = solve(request["proposers"].get<Lists>(), request["receivers"].get<Lists>());
    std::cout << nlohmann::json{{"id", request["id"]}, {"matching", matching}} << std::endl;  // endl flushes
  }
}
