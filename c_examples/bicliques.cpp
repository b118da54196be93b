// Stands in for the program of the same name in MI-bicliques. docs/paper.md has the
// differences.
#include <csignal>
#include <cstring>
#include <ctime>
#include <fstream>
#include <iostream>
#include <map>
#include <mib.hpp>
#include <sstream>

namespace {

const char *const usage =
    "usage: bicliques -a ALGORITHM -i GRAPH [-o OCT] [-p BICLIQUES] [-l LOG] [-c] [-t SECONDS] [-m N]\n"
    "  -a  o OCT-MIB, l LexMIB, i or n the same bicliques by the fast engine,\n"
    "      m or t non-induced bicliques, b test for bipartiteness, c count components\n"
    "  -i  the graph: a line \"n m\", then edges or adjacency lists\n"
    "  -o  two lines of labels: a transversal, and one side of the rest\n"
    "  -p  append the bicliques to this file\n"
    "  -l  append a line of statistics to this file\n"
    "  -c  only count\n"
    "  -t  stop after this many seconds\n"
    "  -m  stop after this many bicliques\n"
    "  -h  show this help\n";

struct Usage : std::runtime_error {
    using runtime_error::runtime_error;
};

struct Request {
    char algorithm = 0;
    std::string input, oct, print, log;
    bool count_only = false, help = false;
    // The values that the original logs for "none".
    long long timeout = -1, limit = -2;
};

long long number(char flag, const std::string &text) {
    std::istringstream in(text);
    long long value;
    if (!(in >> value) || !in.eof()) throw Usage(std::string("-") + flag + " needs a whole number, not " + text);
    return value;
}

Request parse(int argc, char **argv) {
    Request request;
    for (int i = 1; i < argc; i++) {
        if (argv[i][0] != '-' || !argv[i][1]) throw Usage(std::string("unexpected ") + argv[i]);
        for (const char *rest = argv[i] + 1; *rest;) {
            const char flag = *rest++;
            request.help |= flag == 'h';
            request.count_only |= flag == 'c';
            if (flag == 'h' || flag == 'c') continue;
            if (!std::strchr("aiopltm", flag)) throw Usage(std::string("unknown flag -") + flag);
            if (!*rest && ++i == argc) throw Usage(std::string("-") + flag + " needs a value");
            const std::string value = *rest ? rest : argv[i];
            rest = "";
            if (flag == 'a' && (value.size() != 1 || !std::strchr("olinmtbc", value[0])))
                throw Usage("unknown algorithm " + value);
            if (flag == 'a') request.algorithm = value[0];
            if (flag == 'i') request.input = value;
            if (flag == 'o') request.oct = value;
            if (flag == 'p') request.print = value;
            if (flag == 'l') request.log = value;
            if (flag == 't') request.timeout = number(flag, value);
            if (flag == 'm') request.limit = number(flag, value);
        }
    }
    if (!request.help && (!request.algorithm || request.input.empty())) throw Usage("-a and -i are needed");
    return request;
}

std::ofstream append_to(const std::string &path) {
    std::ofstream file(path, std::ios::app);
    if (!file) throw std::runtime_error(path + ": " + std::strerror(errno));
    return file;
}

void finish(std::ofstream &file, const std::string &path) {
    if (file.is_open() && !file.flush()) throw std::runtime_error(path + ": " + std::strerror(errno));
}

void check(mib_status status) {
    if (status < 0) throw mib::Error(status, mib_last_error());
}

struct Phase {
    double seconds = 0;
    std::uint64_t bicliques = 0, independent_sets = 0;
};

struct Result {
    mib::Outcome outcome = mib::Outcome::complete;
    std::string count;
    double seconds = 0;
    std::map<std::string, Phase> phases;
};

mib_cancel *interrupt;

extern "C" void on_signal(int) { mib_cancel_request(interrupt); }

// The phases are reported through the C API, so this uses its handles.
Result search(const mib::Graph &graph, const Request &request) {
    static const mib::Cancel cancel;
    interrupt = cancel.get();
    std::signal(SIGINT, on_signal);
#ifdef SIGQUIT
    std::signal(SIGQUIT, on_signal);
#endif
    mib::Options settings;
    settings.cancel(cancel).non_induced(request.algorithm == 'm' || request.algorithm == 't');
    if (request.algorithm == 'o') settings.algorithm(mib::Algorithm::oct_mib);
    if (request.algorithm == 'l') settings.algorithm(mib::Algorithm::lex_mib);
    if (request.timeout > 0) settings.timeout(std::chrono::seconds(request.timeout));
    if (request.limit >= 0) settings.limit(request.limit);
    // The original has no budget.
    const auto options = settings.memory_budget(SIZE_MAX).handle();

    struct State {
        Result result;
        std::ofstream file;
        mib::Vertices vertices;
        std::uint64_t count = 0;
    } state;
    for (const char *name : {"bipartite", "transversal", "initialisation", "expansion"}) state.result.phases[name];
    mib_options_set_phase_report(
        options.get(),
        [](const char *name, double seconds, std::uint64_t bicliques, std::uint64_t sets, void *user) noexcept {
            static_cast<State *>(user)->result.phases[name] = {seconds, bicliques, sets};
        },
        &state);
    const auto print = [](const std::uint32_t *left, std::size_t left_len, const std::uint32_t *right,
                          std::size_t right_len, void *user) noexcept -> int {
        auto &[result, file, vertices, count] = *static_cast<State *>(user);
        vertices.assign(left, left + left_len);
        vertices.insert(vertices.end(), right, right + right_len);
        std::sort(vertices.begin(), vertices.end());
        for (std::uint32_t vertex : vertices) file << vertex << ',';
        count++;
        return !(file << '\n');
    };

    if (!request.print.empty()) state.file = append_to(request.print);
    state.vertices.reserve(graph.vertex_count());
    const std::clock_t start = std::clock();
    char *text = nullptr;
    const mib_status status = request.print.empty() || request.count_only
                                  ? mib_count_text(graph.get(), options.get(), &text)
                                  : mib_enumerate(graph.get(), options.get(), print, &state);
    state.result.seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
    state.result.count = text ? text : std::to_string(state.count);
    mib_text_free(text);
    check(status);
    finish(state.file, request.print);
    state.result.outcome = mib::Outcome(status);
    return std::move(state.result);
}

// The transversal's edges and vertices, and the sizes of the two sides of the rest.
std::string decomposition(const mib::Graph &graph) {
    enum { unseen = -1, removed = 2 };
    std::vector<int> side(graph.vertex_count(), unseen);
    std::size_t sizes[3] = {}, ends = 0;
    const mib::Vertices transversal = graph.get_oct();
    for (std::uint32_t vertex : transversal) side[vertex] = removed;
    for (std::uint32_t vertex : transversal)
        for (std::uint32_t other : graph.neighbours(vertex)) ends += side[other] == removed;
    for (std::uint32_t start = 0; start < side.size(); start++) {
        mib::Vertices stack;
        if (side[start] == unseen) side[start] = 0, stack.push_back(start);
        while (!stack.empty()) {
            const std::uint32_t vertex = stack.back();
            stack.pop_back();
            for (std::uint32_t other : graph.neighbours(vertex))
                if (side[other] == unseen) side[other] = 1 - side[vertex], stack.push_back(other);
        }
        sizes[side[start]]++;
    }
    std::ostringstream out;
    out << ends / 2 << ' ' << sizes[removed] << ' ' << sizes[0] << ' ' << sizes[1];
    return out.str();
}

// The original's columns. Times that it splits more finely than we do are 0.
std::string log_line(const mib::Graph &graph, const Request &request, const Result &result) {
    std::ostringstream line;
    const char algorithm = request.algorithm;
    const bool brief = algorithm == 'l' || algorithm == 'n';
    line << (algorithm == 'l' ? "LexMIB" : algorithm == 'n' ? "EnumMIB" : algorithm == 'm' ? "MICA" : "OCT-MIB")
         << ' ' << request.input << ' ' << (result.outcome == mib::Outcome::complete) << ' ' << result.count
         << std::fixed << ' ' << result.seconds << ' ';
    if (!brief) {
        const Phase &bipartite = result.phases.at("bipartite"), &sets = result.phases.at("transversal");
        const Phase &seeds = result.phases.at("initialisation"), &expansion = result.phases.at("expansion");
        line << bipartite.bicliques;
        for (double seconds : {bipartite.seconds, 0.0, 0.0, seeds.seconds, 0.0, expansion.seconds, sets.seconds, 0.0, 0.0})
            line << ' ' << seconds;
        for (const Phase *phase : {&seeds, &seeds, &sets, &sets}) line << ' ' << phase->independent_sets;
        line << ' ' << decomposition(graph) << ' ';
    }
    line << graph.edge_count() << ' ' << graph.vertex_count() << ' ' << request.timeout;
    if (!brief) line << ' ' << request.limit;
    return line.str();
}

int run(const Request &request) {
    auto graph = mib::Graph::read(request.input, "adjacency", MIB_READ_HEADER | MIB_READ_FILE_ORDER);
    if (!request.oct.empty()) graph.set_oct(graph.read_vertices(request.oct));
    std::ofstream log;
    if (!request.log.empty()) log = append_to(request.log);

    const std::string sizes = std::to_string(graph.edge_count()) + ' ' + std::to_string(graph.vertex_count());
    std::string line;
    Result result;
    if (request.algorithm == 'b') {
        line = "simpleoct " + request.input + (graph.get_oct().empty() ? " bipartite " : " NOT_bipartite ") + sizes;
    } else if (request.algorithm == 'c') {
        std::size_t count = 0;
        check(mib_graph_component_count(graph.get(), &count));
        line = "simpleccs " + request.input + ' ' + std::to_string(count) + ' ' + sizes;
    } else {
        result = search(graph, request);
        line = log_line(graph, request, result);
    }
    log << line << '\n';
    finish(log, request.log);
    std::cout << "# " << line << '\n';
    if (result.outcome != mib::Outcome::timed_out && result.outcome != mib::Outcome::cancelled) return 0;
    std::cerr << "bicliques: " << mib_status_text(mib_status(result.outcome)) << ", so the result is partial\n";
    return result.outcome == mib::Outcome::timed_out ? 3 : 130;
}

}  // namespace

int main(int argc, char **argv) {
    try {
        const Request request = parse(argc, argv);
        return request.help ? !(std::cout << usage) : run(request);
    } catch (const Usage &error) {
        std::cerr << "bicliques: " << error.what() << '\n' << usage;
        return 2;
    } catch (const std::exception &error) {
        std::cerr << "bicliques: " << error.what() << '\n';
        return 1;
    }
}
