#include <iostream>
#include <mib.hpp>
#include <set>

int main() {
    std::vector<std::set<int>> neighbours = {{1, 3}, {0, 2}, {1, 3}, {0, 2, 4}, {3}};
    auto graph = mib::Graph::from_adjacency(neighbours);
    graph.enumerate([](mib::Side left, mib::Side right) {
        std::cout << left.size() << " by " << right.size() << '\n';
    });
    std::cout << graph.count(mib::Options().min_sizes(2, 2)).value << " without stars\n";
}
