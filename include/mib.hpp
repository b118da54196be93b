// libmib for C++17: owning handles, any callable as a callback, and errors as exceptions.
// mib.h says what each function means. BSD-3-Clause.
#ifndef MIB_HPP
#define MIB_HPP

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <limits>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "mib.h"

namespace mib {

// A negative status, with the library's message.
class Error : public std::runtime_error {
public:
    Error(mib_status status, const std::string &message) : runtime_error(message), status_(status) {}
    mib_status status() const noexcept { return status_; }

private:
    mib_status status_;
};

// How a run ended. Anything but `complete` means that the result is partial.
enum class Outcome {
    complete = MIB_OK,
    stopped = MIB_STOPPED,
    limit_reached = MIB_LIMIT_REACHED,
    timed_out = MIB_TIMED_OUT,
    cancelled = MIB_CANCELLED,
};

enum class Algorithm : std::uint32_t {
    auto_ = MIB_ALGORITHM_AUTO,
    oct_mib = MIB_ALGORITHM_OCT_MIB,
    lex_mib = MIB_ALGORITHM_LEX_MIB,
    imbea = MIB_ALGORITHM_IMBEA,
};

enum class Measure : std::uint32_t {
    edges = MIB_MEASURE_EDGES,
    vertices = MIB_MEASURE_VERTICES,
    balance = MIB_MEASURE_BALANCE,
    left = MIB_MEASURE_LEFT,
    right = MIB_MEASURE_RIGHT,
};

enum class Goal : std::uint32_t { surprise = MIB_GOAL_SURPRISE, errors = MIB_GOAL_ERRORS };

enum class Layout : std::uint32_t { row_major = MIB_ROW_MAJOR, column_major = MIB_COLUMN_MAJOR };

using Vertices = std::vector<std::uint32_t>;

// A view of vertices, valid until the callback returns.
class Side {
public:
    Side(const std::uint32_t *data, std::size_t size) noexcept : data_(data), size_(size) {}
    const std::uint32_t *data() const noexcept { return data_; }
    const std::uint32_t *begin() const noexcept { return data_; }
    const std::uint32_t *end() const noexcept { return data_ + size_; }
    std::size_t size() const noexcept { return size_; }
    std::uint32_t operator[](std::size_t i) const noexcept { return data_[i]; }
    Vertices to_vector() const { return {begin(), end()}; }

private:
    const std::uint32_t *data_;
    std::size_t size_;
};

struct Biclique {
    Vertices left, right;
};

// Valid until the callback returns. mib.h explains each number at MIB_RULE_*.
struct Rule {
    Side antecedent, consequent;
    std::uint32_t rows, antecedent_rows, consequent_rows;
    double confidence, lift, leverage, conviction;
};

struct SizeCount {
    std::uint32_t left, right;
    std::string count;
};

// The largest bicliques that were found, and a measure that no selected one exceeds.
struct Largest {
    std::vector<Biclique> bicliques;
    std::uint64_t at_most;
};

// A count and its 90% interval, as logarithms to base 10. `exact` is empty unless the time was enough for it.
// With the outcome `timed_out`, it is only a lower bound.
struct Estimate {
    double log10, log10_low, log10_high;
    bool is_reliable;
    std::uint64_t samples;
    std::string exact;
};

// Bicliques in the order of their gains, and what they hold together. mib_cover explains each number.
struct Cover {
    std::vector<Biclique> bicliques;
    std::vector<std::uint64_t> gains;
    std::uint64_t covered;
    double share;
    std::uint64_t uncoverable, undecided;
    std::size_t at_least;
    bool is_minimum;
};

// Two sides that may lack edges. mib_blocks explains each number.
struct Block : Biclique {
    std::uint64_t edges;
    double density, expected, score;
};

// The best first, with the edges that are in none, and their cells that are no edge.
struct Blocks {
    std::vector<Block> blocks;
    std::uint64_t missed, gaps;
};

// The settings of the paper's generator, as mib_graph_generate explains them.
struct Generator {
    std::uint32_t left = 0, right = 0;
    double density = 0;
    std::uint32_t transversal = 0;
    double cv = 0.5, oct_density = -1, oct_cv = 0.5, cross_density = -1;
    bool oct_matching = false;
    std::uint32_t seed = 0;
};

// A value, and whether it is the whole answer.
template <class T> struct Answer {
    T value;
    Outcome outcome;
};

namespace detail {

inline Outcome check(mib_status status) {
    if (status < 0) throw Error(status, mib_last_error());
    return static_cast<Outcome>(status);
}

template <auto Free> struct Deleter {
    template <class T> void operator()(T *handle) const noexcept { Free(handle); }
};

template <class T, auto Free> using Handle = std::unique_ptr<T, Deleter<Free>>;

// Calls a function whose last argument receives a new handle, and gives its status.
template <class H, class Make, class... Args> mib_status fill(H &handle, Make make, Args... args) {
    typename H::pointer made = nullptr;
    const mib_status status = make(args..., &made);
    handle.reset(made);
    return status;
}

template <class H, class Make, class... Args> H make(Make make, Args... args) {
    H handle;
    check(fill(handle, make, args...));
    return handle;
}

// A cast would turn -1 or 2^32 into some other vertex.
template <class T> std::uint32_t vertex(T value) {
    if constexpr (std::is_enum_v<T>) {
        return vertex(static_cast<std::underlying_type_t<T>>(value));
    } else {
        static_assert(std::is_integral_v<T>, "vertices are integers");
        if (static_cast<std::uintmax_t>(value) >= (std::numeric_limits<std::uint32_t>::max)())
            throw Error(MIB_ERROR_OUT_OF_RANGE, std::to_string(value) + " is out of range");
        return static_cast<std::uint32_t>(value);
    }
}

template <class Range> Vertices ends(const Range &edges) {
    Vertices ends;
    for (const auto &[a, b] : edges) ends.insert(ends.end(), {vertex(a), vertex(b)});
    return ends;
}

// Holds back the first exception of a run's callbacks, which must not cross the library.
class Catcher {
public:
    // Returns 1, to stop the run, if the callable throws or returns false.
    template <class F, class... Args> int call(F &callable, Args... args) noexcept {
        try {
            if constexpr (std::is_void_v<std::invoke_result_t<F &, Args...>>) {
                std::invoke(callable, args...);
                return 0;
            } else {
                static_assert(std::is_same_v<std::invoke_result_t<F &, Args...>, bool>,
                              "a callback returns nothing, or whether to go on");
                return !std::invoke(callable, args...);
            }
        } catch (...) {
            std::lock_guard<std::mutex> lock(mutex_);
            if (!first_) first_ = std::current_exception();
            return 1;
        }
    }

    Outcome finish(mib_status status) {
        if (first_) std::rethrow_exception(first_);
        return check(status);
    }

private:
    std::mutex mutex_;
    std::exception_ptr first_;
};

// A callable in the forms that C calls.
template <class F> struct Bridge {
    F &callable;
    Catcher &catcher;

    template <class... Args> static int call(void *user, Args... args) {
        auto &bridge = *static_cast<Bridge *>(user);
        return bridge.catcher.call(bridge.callable, args...);
    }
    static int biclique(const std::uint32_t *left, std::size_t left_len, const std::uint32_t *right,
                        std::size_t right_len, void *user) {
        return call(user, Side(left, left_len), Side(right, right_len));
    }
    static int set(const std::uint32_t *vertices, std::size_t len, void *user) {
        return call(user, Side(vertices, len));
    }
    static int itemset(const std::uint32_t *items, std::size_t len, std::uint32_t support, void *user) {
        return call(user, Side(items, len), support);
    }
    static int rule(const std::uint32_t *a, std::size_t a_len, const std::uint32_t *c, std::size_t c_len,
                    const double *n, void *user) {
        return call(user, Rule{{a, a_len}, {c, c_len}, std::uint32_t(n[MIB_RULE_ROWS]),
                               std::uint32_t(n[MIB_RULE_ANTECEDENT_ROWS]), std::uint32_t(n[MIB_RULE_CONSEQUENT_ROWS]),
                               n[MIB_RULE_CONFIDENCE], n[MIB_RULE_LIFT], n[MIB_RULE_LEVERAGE], n[MIB_RULE_CONVICTION]});
    }
    static int size(std::uint32_t left, std::uint32_t right, const char *count, void *user) {
        return call(user, left, right, count);
    }
    static int progress(double fraction, std::uint64_t bicliques, void *user) {
        return call(user, fraction, bicliques);
    }
};

}  // namespace detail

// The answer to any question: a row for each result. A cell that it lacks, or of another type, throws.
class Table {
public:
    explicit Table(std::shared_ptr<const mib_answer> answer) noexcept : answer_(std::move(answer)) {}
    const mib_answer *get() const noexcept { return answer_.get(); }
    std::size_t size() const noexcept { return mib_answer_row_count(get()); }
    // One row, with what is known of the results as a whole.
    Table facts() const { return Table({answer_, mib_answer_facts(get())}); }

    // Valid as long as the table.
    Side set(const std::string &column, std::size_t row) const {
        const std::size_t *ends = cells(mib_answer_ends, column, row), start = row ? ends[row - 1] : 0;
        return {mib_answer_vertices(get(), place(column)) + start, ends[row] - start};
    }
    double number(const std::string &column, std::size_t row = 0) const { return cells(mib_answer_numbers, column, row)[row]; }
    std::string text(const std::string &column, std::size_t row = 0) const {
        return cells([&](auto *answer, std::size_t at) { return mib_answer_text(answer, at, row); }, column, row);
    }

private:
    std::size_t place(const std::string &column) const {
        std::size_t at = 0;
        while (at < mib_answer_column_count(get()) && column != mib_answer_name(get(), at)) at++;
        return at;
    }

    template <class Get>
    std::invoke_result_t<Get, const mib_answer *, std::size_t> cells(Get of, const std::string &column, std::size_t row) const {
        const auto found = row < size() ? of(get(), place(column)) : nullptr;
        if (!found) throw Error(MIB_ERROR_NOT_FOUND, "the answer has no such cell in " + column + ", row " + std::to_string(row));
        return found;
    }

    std::shared_ptr<const mib_answer> answer_;
};

// Stops the runs whose options hold it. Copies share the flag.
class Cancel {
public:
    Cancel() : handle_(detail::make<detail::Handle<mib_cancel, mib_cancel_free>>(mib_cancel_new)) {}
    void request() const noexcept { mib_cancel_request(get()); }
    void reset() const noexcept { mib_cancel_reset(get()); }
    mib_cancel *get() const noexcept { return handle_.get(); }

private:
    std::shared_ptr<mib_cancel> handle_;
};

// A copyable value whose setters chain. Bad settings throw when a run starts.
class Options {
public:
    using Handle = detail::Handle<mib_options, mib_options_free>;

    Options &algorithm(Algorithm value) { return set(mib_options_set_algorithm, std::uint32_t(value)); }
    Options &threads(std::uint32_t count) { return set(mib_options_set_threads, count); }
    Options &concurrent(bool on = true) { return set(mib_options_set_concurrent, on); }
    Options &min_sizes(std::uint32_t left, std::uint32_t right) {
        return set(mib_options_set_min_sizes, left, right);
    }
    Options &max_sizes(std::uint32_t left, std::uint32_t right) {
        return set(mib_options_set_max_sizes, left, right);
    }
    Options &min_shares(double left, double right) { return set(mib_options_set_min_shares, left, right); }
    Options &max_shares(double left, double right) { return set(mib_options_set_max_shares, left, right); }
    Options &contains(Vertices vertices) {
        return set([v = std::move(vertices)](mib_options *o) {
            return mib_options_set_contains(o, v.data(), v.size());
        });
    }
    Options &non_induced(bool on = true) { return set(mib_options_set_non_induced, on); }
    Options &sorted(bool on = true) { return set(mib_options_set_sorted, on); }
    Options &limit(std::uint64_t count) { return set(mib_options_set_limit, count); }
    Options &timeout(std::chrono::duration<double> time) {
        return set(mib_options_set_timeout, time.count());
    }
    Options &cancel(const Cancel &flag) {
        return set([flag](mib_options *o) { return mib_options_set_cancel(o, flag.get()); });
    }
    Options &memory_budget(std::size_t bytes) { return set(mib_options_set_memory_budget, bytes); }
    Options &shard(std::uint32_t index, std::uint32_t count) {
        return set(mib_options_set_shard, index, count);
    }
    // Any setting by its name, as mib_options_set takes it.
    Options &setting(std::string name, std::string value) {
        return set([=](mib_options *o) { return mib_options_set(o, name.c_str(), value.c_str()); });
    }
    // Takes the fraction done and the bicliques so far, and returns nothing or whether to go on.
    template <class F> Options &progress(F report) {
        progress_ = [report = std::move(report)](double fraction, std::uint64_t count) mutable {
            if constexpr (std::is_void_v<decltype(report(fraction, count))>) {
                report(fraction, count);
                return true;
            } else {
                return report(fraction, count);
            }
        };
        return *this;
    }

    // The settings but for progress, for the C API.
    Handle handle() const {
        auto handle = detail::make<Handle>(mib_options_new);
        for (const auto &step : steps_) detail::check(step(handle.get()));
        return handle;
    }

private:
    friend class Graph;

    template <class Setter, class... Args> Options &set(Setter setter, Args... args) {
        steps_.emplace_back([=](mib_options *options) { return setter(options, args...); });
        return *this;
    }

    std::vector<std::function<mib_status(mib_options *)>> steps_;
    std::function<bool(double, std::uint64_t)> progress_;
};

// The settings by which a file is read. Each text is that of the command line's flag of the same name.
class Reader {
public:
    Reader() : handle_(detail::make<Handle>(mib_reader_new)) {}
    Reader &flags(std::uint32_t flags) { return detail::check(mib_reader_set_flags(handle_.get(), flags)), *this; }
    Reader &format(const std::string &name) { return set(mib_reader_set_format, name); }
    Reader &delimiter(const std::string &text) { return set(mib_reader_set_delimiter, text); }
    Reader &columns(const std::string &list) { return set(mib_reader_set_columns, list); }
    Reader &keep(const std::string &rule) { return set(mib_reader_set_keep, rule); }
    Reader &encoding(const std::string &name) { return set(mib_reader_set_encoding, name); }
    Reader &sheet(const std::string &name) { return set(mib_reader_set_sheet, name); }
    Reader &comment(const std::string &mark) { return set(mib_reader_set_comment, mark); }
    // Any setting by its name, such as "split".
    Reader &setting(const std::string &name, const std::string &value) {
        return detail::check(mib_reader_set(handle_.get(), name.c_str(), value.c_str())), *this;
    }
    const mib_reader *get() const noexcept { return handle_.get(); }

private:
    using Handle = detail::Handle<mib_reader, mib_reader_free>;

    template <class Setter> Reader &set(Setter setter, const std::string &text) {
        detail::check(setter(handle_.get(), text.c_str()));
        return *this;
    }

    Handle handle_;
};

// A graph. A callback returns nothing, or whether to go on. If it throws, the run stops and the
// exception is thrown again to the caller.
class Graph {
    using Pairs = std::initializer_list<std::pair<std::int64_t, std::int64_t>>;

public:
    // Takes over a handle of the C API.
    explicit Graph(mib_graph *handle) noexcept : handle_(handle) {}

    // From any range of pairs, tuples, arrays or structs of two integers. There are at least
    // `vertex_count` vertices.
    template <class Range = Pairs> explicit Graph(const Range &edges, std::size_t vertex_count = 0) {
        const Vertices ends = detail::ends(edges);
        for (std::size_t end : ends) vertex_count = (std::max)(vertex_count, end + 1);
        *this = make(mib_graph_new, detail::vertex(vertex_count), ends.data(), ends.size() / 2);
    }

    // From any range of ranges: the neighbours of each vertex in turn.
    template <class Lists> static Graph from_adjacency(const Lists &lists) {
        std::vector<std::size_t> offsets{0};
        Vertices neighbours;
        for (const auto &list : lists) {
            for (const auto &other : list) neighbours.push_back(detail::vertex(other));
            offsets.push_back(neighbours.size());
        }
        return make(mib_graph_from_csr, detail::vertex(offsets.size() - 1), offsets.data(),
                    neighbours.data());
    }

    template <class Range = Pairs>
    static Graph new_two_mode(std::uint32_t rows, std::uint32_t columns, const Range &edges) {
        const Vertices ends = detail::ends(edges);
        return make(mib_graph_new_two_mode, rows, columns, ends.data(), ends.size() / 2);
    }

    static Graph from_matrix(std::uint32_t rows, std::uint32_t columns, const std::uint8_t *cells,
                             Layout layout = Layout::row_major) {
        return make(mib_graph_from_matrix, rows, columns, cells, std::uint32_t(layout));
    }

    static Graph read(const std::string &path, const char *format = nullptr, std::uint32_t flags = 0) {
        return make(mib_graph_read, path.c_str(), format, flags);
    }

    static Graph read(const std::string &path, const Reader &reader) {
        return make(mib_reader_read, reader.get(), path.c_str());
    }

    static Graph generate(const Generator &g) {
        return make(mib_graph_generate, g.left, g.right, g.transversal, g.density, g.cv, g.oct_density, g.oct_cv,
                    g.cross_density, g.oct_matching, g.seed);
    }

    // The others keep their order and their labels, and are numbered anew.
    Graph without(const Vertices &vertices) const { return make(mib_graph_without, get(), vertices.data(), vertices.size()); }

    // For a table, a line that says what became of its columns. Otherwise empty.
    std::string summary() const { return mib_graph_summary(get()); }

    mib_graph *get() noexcept { return handle_.get(); }
    const mib_graph *get() const noexcept { return handle_.get(); }
    std::uint32_t vertex_count() const noexcept { return mib_graph_vertex_count(get()); }
    std::uint32_t row_count() const noexcept { return mib_graph_row_count(get()); }
    std::size_t edge_count() const noexcept { return mib_graph_edge_count(get()); }

    // Valid as long as the graph.
    Side neighbours(std::uint32_t vertex) const {
        const std::uint32_t *start = nullptr;
        std::size_t count = 0;
        detail::check(mib_graph_neighbours(get(), vertex, &start, &count));
        return {start, count};
    }

    // The label from the file, or else the number. Here columns are numbered on from the rows.
    std::string label(std::uint32_t vertex) const {
        const char *label = mib_graph_label(get(), vertex);
        return label ? label : std::to_string(vertex);
    }

    // The same for a vertex as a biclique has it on that side, where columns are numbered from 0.
    std::string left_label(std::uint32_t vertex) const { return label(vertex); }
    std::string right_label(std::uint32_t vertex) const {
        const char *label = vertex < vertex_count() ? mib_graph_label(get(), row_count() + vertex) : nullptr;
        return label ? label : std::to_string(vertex);
    }

    std::uint32_t vertex(const std::string &label) const {
        std::uint32_t vertex = 0;
        detail::check(mib_graph_vertex(get(), label.c_str(), &vertex));
        return vertex;
    }

    void set_oct(const Vertices &vertices) {
        detail::check(mib_set_oct(get(), vertices.data(), vertices.size()));
    }

    Vertices read_vertices(const std::string &path) const {
        return set_from(mib_graph_read_vertices, path.c_str()).value;
    }

    Vertices get_oct() const { return set_from(mib_get_oct).value; }

    Answer<Vertices> oct(bool exact = false, const Options &options = {}) const {
        return set_from([&](const mib_graph *graph, auto... out) {
            return mib_status(run(options, [&](auto *o, auto &) { return mib_oct(graph, o, exact, out...); }));
        });
    }

    // Any question by its name, as mib_ask takes it.
    Answer<Table> ask(const std::string &question, const Options &options = {}) const {
        return table(options, [&](auto *o, auto *out) { return mib_ask(get(), question.c_str(), o, out); });
    }

    // Whether the bounds tell the sides apart, though the graph is bipartite and not two-mode.
    bool sides_may_swap(const Options &options) const { return mib_sides_may_swap(get(), options.handle().get()); }

    // Calls visit(Side left, Side right).
    template <class F> Outcome enumerate(F &&visit, const Options &options = {}) const {
        return bicliques(visit, options, mib_enumerate);
    }

    template <class F>
    Outcome crossing(const Vertices &set, F &&visit, const Options &options = {}) const {
        return bicliques(visit, options, mib_crossing, set.data(), set.size());
    }

    // Calls visit(Side items, std::uint32_t support).
    template <class F> Outcome itemsets(F &&visit, const Options &options = {}) const {
        return run(options, [&](auto *o, auto &catcher) {
            detail::Bridge<std::remove_reference_t<F>> bridge{visit, catcher};
            return mib_itemsets(get(), o, bridge.itemset, &bridge);
        });
    }

    // Calls visit(const Rule &rule).
    template <class F> Outcome rules(F &&visit, const Options &options = {}) const {
        return run(options, [&](auto *o, auto &catcher) {
            detail::Bridge<std::remove_reference_t<F>> bridge{visit, catcher};
            return mib_rules(get(), o, bridge.rule, &bridge);
        });
    }

    // Calls visit(Side set).
    template <class F> Outcome independent_sets(F &&visit, const Options &options = {}) const {
        return run(options, [&](auto *o, auto &catcher) {
            detail::Bridge<std::remove_reference_t<F>> bridge{visit, catcher};
            return mib_independent_sets(get(), o, bridge.set, &bridge);
        });
    }

    // Throws MIB_ERROR_OVERFLOW beyond 64 bits.
    Answer<std::uint64_t> count(const Options &options = {}) const {
        std::uint64_t count = 0;
        const Outcome outcome = run(options, [&](auto *o, auto &) { return mib_count(get(), o, &count); });
        return {count, outcome};
    }

    Answer<std::string> count_text(const Options &options = {}) const {
        Text text;
        const Outcome outcome = run(options, [&](auto *o, auto &) { return detail::fill(text, mib_count_text, get(), o); });
        return {text.get(), outcome};
    }

    Answer<std::vector<SizeCount>> count_by_size(const Options &options = {}) const {
        std::vector<SizeCount> table;
        auto keep = [&](auto left, auto right, const char *count) { table.push_back({left, right, count}); };
        const Outcome outcome = run(options, [&](auto *o, auto &catcher) {
            detail::Bridge<decltype(keep)> bridge{keep, catcher};
            return mib_count_by_size(get(), o, bridge.size, &bridge);
        });
        return {std::move(table), outcome};
    }

    Answer<std::vector<Biclique>> largest(Measure by = Measure::edges, std::size_t top = 1,
                                          const Options &options = {}) const {
        return collect(options, mib_largest, std::uint32_t(by), top);
    }

    Answer<Largest> largest_bounded(Measure by = Measure::edges, std::size_t top = 1,
                                    const Options &options = {}) const {
        std::uint64_t at_most = 0;
        auto found = collect(options, [&](auto... args) { return mib_largest_bounded(args..., &at_most); },
                             std::uint32_t(by), top);
        return {{std::move(found.value), at_most}, found.outcome};
    }

    // Few bicliques that hold every edge.
    Answer<Cover> cover(const Options &options = {}) const { return cover(SIZE_MAX, options); }

    // At most `top` bicliques that hold many edges.
    Answer<Cover> cover(std::size_t top, const Options &options = {}) const {
        detail::Handle<mib_coverage, mib_coverage_free> handle;
        auto found = collect(options, [&](auto... args) { return detail::fill(handle, mib_cover, args...); }, top);
        const mib_coverage *c = handle.get();
        std::vector<std::uint64_t> gains;
        while (gains.size() < found.value.size()) gains.push_back(mib_coverage_gain(c, gains.size()));
        return {{std::move(found.value), std::move(gains), mib_coverage_covered(c), mib_coverage_share(c),
                 mib_coverage_uncoverable(c), mib_coverage_undecided(c), mib_coverage_at_least(c),
                 mib_coverage_is_minimum(c) != 0},
                found.outcome};
    }

    // Dense blocks in noisy data. This is a heuristic.
    Answer<Blocks> blocks(Goal by = Goal::surprise, std::size_t top = SIZE_MAX, const Options &options = {}) const {
        const auto found = table(options, [&](auto *o, auto *out) { return mib_blocks(get(), o, std::uint32_t(by), top, out); });
        const Table &t = found.value, facts = t.facts();
        Blocks all{{}, std::uint64_t(facts.number("missed")), std::uint64_t(facts.number("gaps"))};
        for (std::size_t row = 0; row < t.size(); row++) {
            all.blocks.push_back({{t.set("left", row).to_vector(), t.set("right", row).to_vector()},
                                  std::uint64_t(t.number("edges", row)), t.number("density", row),
                                  t.number("expected", row), t.number("score", row)});
        }
        return {std::move(all), found.outcome};
    }

    // An SVG picture of the matrix with these bicliques. `labels` is empty, or has one for each vertex.
    std::string draw(const std::vector<Biclique> &bicliques, const std::vector<std::string> &labels = {}) const {
        if (!labels.empty() && labels.size() != vertex_count())
            throw Error(MIB_ERROR_INVALID_ARGUMENT, "there must be a label for each vertex");
        Vertices vertices, sizes;
        for (const auto &biclique : bicliques) {
            for (const Vertices *side : {&biclique.left, &biclique.right}) {
                vertices.insert(vertices.end(), side->begin(), side->end());
                sizes.push_back(detail::vertex(side->size()));
            }
        }
        std::vector<const char *> texts;
        for (const auto &label : labels) texts.push_back(label.c_str());
        return detail::make<Text>(mib_draw, get(), vertices.data(), sizes.data(), bicliques.size(),
                                  texts.empty() ? nullptr : texts.data()).get();
    }

    // The same for blocks. It is a template so that `draw({})` means bicliques.
    template <class B, class = std::enable_if_t<std::is_same_v<B, Blocks>>>
    std::string draw(const B &found, const std::vector<std::string> &labels = {}) const {
        return draw(std::vector<Biclique>(found.blocks.begin(), found.blocks.end()), labels);
    }

    Answer<Estimate> estimate(std::uint64_t seed, const Options &options = {}, std::uint64_t samples = 0) const {
        detail::Handle<mib_estimation, mib_estimation_free> handle;
        const Outcome outcome =
            run(options, [&](auto *o, auto &) { return detail::fill(handle, mib_estimate, get(), o, seed, samples); });
        const mib_estimation *e = handle.get();
        const char *exact = mib_estimation_exact(e);
        return {{mib_estimation_log10(e), mib_estimation_log10_low(e), mib_estimation_log10_high(e),
                 mib_estimation_is_reliable(e) != 0, mib_estimation_samples(e), exact ? exact : ""},
                outcome};
    }

    Answer<std::vector<Biclique>> sample(std::size_t size, std::uint64_t seed, bool replace = false,
                                         const Options &options = {}) const {
        return collect(options, mib_sample, size, seed, replace);
    }

private:
    using Handle = detail::Handle<mib_graph, mib_graph_free>;
    using Text = detail::Handle<char, mib_text_free>;

    template <class Make, class... Args> static Graph make(Make make, Args... args) {
        return Graph(detail::make<Handle>(make, args...).release());
    }

    // Calls a function whose last arguments receive a set of vertices.
    template <class Function, class... Args> Answer<Vertices> set_from(Function function, Args... args) const {
        Vertices set(vertex_count());
        std::size_t count = 0;
        const Outcome outcome = detail::check(function(get(), args..., set.data(), set.size(), &count));
        set.resize(count);
        return {std::move(set), outcome};
    }

    template <class Call> static Outcome run(const Options &options, Call call) {
        detail::Catcher catcher;
        const Options::Handle handle = options.handle();
        detail::Bridge<const decltype(options.progress_)> bridge{options.progress_, catcher};
        if (options.progress_) mib_options_set_progress(handle.get(), bridge.progress, &bridge);
        return catcher.finish(call(handle.get(), catcher));
    }

    // Calls a function of the options and of a place for an answer.
    template <class Function> static Answer<Table> table(const Options &options, Function function) {
        detail::Handle<mib_answer, mib_answer_free> answer;
        const Outcome outcome = run(options, [&](auto *o, auto &) { return detail::fill(answer, function, o); });
        return {Table(std::shared_ptr<const mib_answer>(std::shared_ptr<mib_answer>(std::move(answer)))), outcome};
    }

    template <class F, class Function, class... Args>
    Outcome bicliques(F &visit, const Options &options, Function function, Args... args) const {
        return run(options, [&](auto *o, auto &catcher) {
            detail::Bridge<F> bridge{visit, catcher};
            return function(get(), o, args..., bridge.biclique, &bridge);
        });
    }

    template <class Function, class... Args>
    Answer<std::vector<Biclique>> collect(const Options &options, Function function, Args... args) const {
        std::vector<Biclique> all;
        auto keep = [&](Side left, Side right) { all.push_back({left.to_vector(), right.to_vector()}); };
        const Outcome outcome = bicliques(keep, options, function, args...);
        return {std::move(all), outcome};
    }

    Handle handle_;
};

}  // namespace mib

#endif  // MIB_HPP
