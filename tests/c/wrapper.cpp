// The C++ header.
#ifdef _WIN32
#include <windows.h>  // for its macros, such as `max`
#endif
#include <array>
#include <atomic>
#include <fstream>
#include <list>
#include <map>
#include <mib.hpp>
#include <set>
#include <tuple>

#include "check.h"

namespace {

template <class Exception, class F> Exception thrown_by(F body) {
    try {
        body();
    } catch (const Exception &exception) {
        return exception;
    }
    CHECK(!"an exception");
    std::abort();
}

mib::Graph windmill(int triangles) {
    std::vector<std::pair<int, int>> edges;
    for (int i = 1; i <= triangles; i++) edges.insert(edges.end(), {{0, 2 * i - 1}, {0, 2 * i}, {2 * i - 1, 2 * i}});
    return mib::Graph(edges);
}

bool stop_at_once(mib::Side, mib::Side) { return false; }

void building() {
    struct Edge {
        short from, to;
    };
    const std::uint8_t cells[] = {1, 1, 0, 1};
    const mib::Graph paths[] = {
        mib::Graph({{0, 1}, {1, 2}, {2, 3}}),
        mib::Graph(std::map<int, long>{{0, 1}, {1, 2}, {2, 3}}, 9),
        mib::Graph(std::list<std::tuple<unsigned, int>>{{0, 1}, {1, 2}, {2, 3}}),
        mib::Graph(std::vector<std::array<std::size_t, 2>>{{0, 1}, {1, 2}, {2, 3}}),
        mib::Graph(std::vector<Edge>{{0, 1}, {1, 2}, {2, 3}}),
        mib::Graph::from_adjacency(std::vector<std::list<int>>{{1}, {2}, {1, 3}, {}}),
        mib::Graph::new_two_mode(2, 2, {{0, 0}, {0, 1}, {1, 1}}),
        mib::Graph::from_matrix(2, 2, cells),
    };
    for (const auto &path : paths) CHECK(path.edge_count() == 3 && path.count().value == 2);
    CHECK(paths[1].vertex_count() == 9 && paths[0].neighbours(1).to_vector() == mib::Vertices({0, 2}));
    CHECK(thrown_by<mib::Error>([] { mib::Graph({{0, -1}}); }).status() == MIB_ERROR_OUT_OF_RANGE);
    CHECK(thrown_by<mib::Error>([] { mib::Graph({{0, 1LL << 32}}); }).status() == MIB_ERROR_OUT_OF_RANGE);
    CHECK(thrown_by<mib::Error>([] { mib::Graph::read("/no/such/file"); }).status() == MIB_ERROR_IO);
}

void questions() {
    auto graph = windmill(70);
    CHECK(graph.count_text().value == "1180591620717411303494");
    CHECK(thrown_by<mib::Error>([&] { graph.count(); }).status() == MIB_ERROR_OVERFLOW);
    CHECK(graph.count(mib::Options().max_shares(0.001, 0.4)).value == 70);
    CHECK(thrown_by<mib::Error>([&] { graph.count(mib::Options().min_shares(5, 0)); }).status() == MIB_ERROR_INVALID_ARGUMENT);
    CHECK(graph.count_by_size().value.at(0).count == "70");
    CHECK(graph.largest(mib::Measure::vertices, 2, mib::Options().min_sizes(1, 2)).value.at(1).right.size() == 70);
    CHECK(graph.largest_bounded(mib::Measure::left).value.at_most == 70);
    CHECK(graph.estimate(1).value.exact == graph.count_text().value);
    const mib::Estimate huge = windmill(2000).estimate(1, {}, 8).value;
    CHECK(huge.exact.empty() && huge.samples == 8 && huge.log10 > 602.05 && huge.log10 < 602.07);
    CHECK(graph.sample(3, 1, false, mib::Options().contains({1, 2})).value.size() == 1);
    CHECK(graph.oct(true).value == mib::Vertices{0});
    CHECK(thrown_by<mib::Error>([&] { graph.set_oct({1}); }).status() == MIB_ERROR_NOT_TRANSVERSAL);

    std::size_t total = 0;
    windmill(2).independent_sets([&](mib::Side set) { total += set.size(); });
    windmill(2).crossing({0}, [&](mib::Side, mib::Side right) { total += 10 * right.size(); });
    CHECK(total == 9 + 80);

    std::set<std::pair<std::size_t, std::uint32_t>> itemsets;
    const auto keep = [&](mib::Side items, std::uint32_t support) { itemsets.emplace(items.size(), support); };
    const std::vector<std::pair<int, int>> bought = {{0, 0}, {0, 1}, {1, 0}, {1, 1}, {2, 0}};
    mib::Graph::new_two_mode(3, 2, bought).itemsets(keep);
    CHECK((itemsets == decltype(itemsets){{1, 3}, {2, 2}}));
    CHECK(thrown_by<mib::Error>([&] { graph.itemsets(keep); }).status() == MIB_ERROR_INVALID_ARGUMENT);
}

void blocking() {
    std::vector<std::pair<int, int>> edges;
    for (int cell = 1; cell < 30; cell++) edges.push_back({cell / 5, cell % 5});
    for (int row = 6; row < 60; row++) edges.push_back({row, row});
    const auto table = mib::Graph::new_two_mode(60, 60, edges);
    for (const mib::Blocks &found : {table.blocks().value, table.blocks(mib::Goal::errors, 1).value}) {
        CHECK(found.blocks.size() == 1 && found.blocks[0].right == mib::Vertices({0, 1, 2, 3, 4}));
        CHECK(found.blocks[0].edges == 29 && found.gaps == 1 && found.missed == 54);
        CHECK(table.draw(found).find("holes") != std::string::npos);
    }
    mib_answer *none = nullptr;
    CHECK(mib_blocks(table.get(), nullptr, 2, 1, &none) == MIB_ERROR_UNKNOWN_CONSTANT && !none);
}

void ruling() {
    const auto baskets = mib::Graph::new_two_mode(4, 3, {{0, 0}, {0, 1}, {1, 0}, {1, 1}, {2, 0}, {3, 2}});
    CHECK(baskets.count(mib::Options().setting("kind", "frequent")).value == 4);
    CHECK(baskets.without({4}).count(mib::Options().setting("kind", "frequent")).value == 2);
    int count = 0;
    baskets.rules([&](const mib::Rule &rule) {
        CHECK(count++ == 0 && rule.antecedent[0] == 0 && rule.consequent[0] == 1 && rule.antecedent_rows == 3);
        CHECK(rule.confidence == 2.0 / 3 && rule.lift == 4.0 / 3 && rule.leverage == 0.125 && rule.conviction == 1.5);
    }, mib::Options().setting("consequent", "1"));
    CHECK(count == 1);
}

void covering() {
    const auto steps = mib::Graph::new_two_mode(3, 3, {{0, 0}, {0, 1}, {1, 0}, {1, 1}, {2, 2}});
    const mib::Cover all = steps.cover().value, one = steps.cover(1).value;
    CHECK(all.gains == std::vector<std::uint64_t>({4, 1}) && all.is_minimum && all.at_least == 2 && all.share == 1);
    CHECK(one.bicliques.at(0).right == mib::Vertices({0, 1}) && one.covered == 4 && !one.is_minimum);
    CHECK(steps.cover(mib::Options().min_sizes(2, 2)).value.uncoverable == 1);
    CHECK(steps.draw(all.bicliques).find("2 × 2") != std::string::npos);
    CHECK(steps.draw({}, {"a<b", "", "", "x", "y", "z"}).find(">a&lt;b<") != std::string::npos);
    CHECK(thrown_by<mib::Error>([&] { steps.draw({{{0}, {2}}}); }).status() == MIB_ERROR_INVALID_ARGUMENT);
    CHECK(thrown_by<mib::Error>([&] { steps.draw({{{3}, {0}}}); }).status() == MIB_ERROR_OUT_OF_RANGE);
    CHECK(thrown_by<mib::Error>([&] { steps.draw({}, {"one"}); }).status() == MIB_ERROR_INVALID_ARGUMENT);
}

void generating() {
    mib::Generator settings{20, 30, 1.0};
    settings.cv = 0;
    CHECK(mib::Graph::generate(settings).edge_count() == 600);
    settings.transversal = 2;
    CHECK(mib::Graph::generate(settings).get_oct() == mib::Vertices({50, 51}));
    CHECK(thrown_by<mib::Error>([] { mib::Graph::generate({2, 2, 7.0}); }).status() == MIB_ERROR_INVALID_ARGUMENT);
}

void stopping() {
    const auto graph = windmill(60);
    const auto ignore = [](mib::Side, mib::Side) {};
    CHECK(graph.enumerate(stop_at_once) == mib::Outcome::stopped);
    CHECK(graph.enumerate([owned = std::make_unique<int>(3)](auto, auto) mutable { return --*owned > 0; }) == mib::Outcome::stopped);
    CHECK(graph.enumerate(ignore, mib::Options().limit(5)) == mib::Outcome::limit_reached);
    const mib::Graph table = mib::Graph::new_two_mode(2, 2, {{0, 0}, {1, 0}, {1, 1}});
    const mib::Table widest = table.ask("largest", mib::Options().setting("by", "right")).value;
    CHECK(widest.size() == 1 && widest.set("right", 0).to_vector() == (mib::Vertices{0, 1}));
    CHECK(widest.facts().number("at_most") == 2 && table.ask("count").value.text("count") == "2");
    CHECK(table.right_label(1) == "1" && !table.sides_may_swap(mib::Options().min_sizes(2, 1)));
    CHECK(graph.enumerate(ignore, mib::Options().timeout(std::chrono::milliseconds(5))) == mib::Outcome::timed_out);
    mib::Cancel cancel;
    CHECK(graph.enumerate([&](auto, auto) { cancel.request(); }, mib::Options().cancel(cancel)) == mib::Outcome::cancelled);

    for (const auto &options : {mib::Options(), mib::Options().threads(3), mib::Options().threads(3).concurrent()}) {
        std::atomic<int> calls{0};
        const auto visit = [&](mib::Side, mib::Side) {
            if (++calls == 5000) throw std::out_of_range("enough");
        };
        CHECK(thrown_by<std::out_of_range>([&] { graph.enumerate(visit, options); }).what() == std::string("enough"));
    }
    CHECK(thrown_by<int>([&] { graph.enumerate(ignore, mib::Options().progress([](double, std::uint64_t) { throw 7; })); }) == 7);
}

}  // namespace

static void reading() {
    const char *path = "wrapper-stars.txt";
    std::ofstream(path) << "who::film::stars\nann::Up::1\nann::Heat::3\nbo::Up::5\n";
    const auto graph = mib::Graph::read(
        path, mib::Reader().flags(MIB_READ_TWO_MODE).delimiter("::").columns("who,film,3").keep(">=3").encoding("utf-8"));
    std::remove(path);
    CHECK(graph.summary() == "read 2 rows (who) by 2 columns (film), 2 edges; kept the rows whose stars is >=3");
}

int main() {
    reading();
    building();
    questions();
    blocking();
    ruling();
    covering();
    generating();
    stopping();
}
