# Generated from mib.h by generate.py; do not edit.

const MIB_ROW_MAJOR = 0
const MIB_COLUMN_MAJOR = 1
const MIB_ALGORITHM_AUTO = 0
const MIB_ALGORITHM_OCT_MIB = 1
const MIB_ALGORITHM_LEX_MIB = 2
const MIB_ALGORITHM_IMBEA = 3
const MIB_MEASURE_EDGES = 0
const MIB_MEASURE_VERTICES = 1
const MIB_MEASURE_BALANCE = 2
const MIB_READ_TWO_MODE = 1
const MIB_READ_HEADER = 2
const MIB_READ_NO_HEADER = 4
const MIB_READ_FILE_ORDER = 8
const MIB_OK = 0
const MIB_STOPPED = 1
const MIB_LIMIT_REACHED = 2
const MIB_TIMED_OUT = 3
const MIB_CANCELLED = 4
const MIB_ERROR_NULL = -1
const MIB_ERROR_OUT_OF_RANGE = -2
const MIB_ERROR_TOO_LARGE = -3
const MIB_ERROR_UNKNOWN_CONSTANT = -4
const MIB_ERROR_INVALID_ARGUMENT = -5
const MIB_ERROR_NOT_TRANSVERSAL = -6
const MIB_ERROR_NOT_BIPARTITE = -7
const MIB_ERROR_NOT_INDEPENDENT = -8
const MIB_ERROR_OUT_OF_MEMORY = -9
const MIB_ERROR_OVER_BUDGET = -10
const MIB_ERROR_OVERFLOW = -11
const MIB_ERROR_BUFFER_TOO_SMALL = -12
const MIB_ERROR_IO = -13
const MIB_ERROR_FORMAT = -14
const MIB_ERROR_MISMATCH = -15
const MIB_ERROR_NOT_FOUND = -16
const MIB_ERROR_INTERNAL = -17

mib_last_error() =
    @ccall libmib.mib_last_error()::Cstring

mib_status_text(status) =
    @ccall libmib.mib_status_text(status::Int32)::Cstring

mib_version() =
    @ccall libmib.mib_version()::Cstring

mib_graph_new(vertex_count, edges, edge_count, out) =
    @ccall libmib.mib_graph_new(vertex_count::UInt32, edges::Ptr{UInt32}, edge_count::Csize_t, out::Ptr{Ptr{Cvoid}})::Int32

mib_graph_new_two_mode(rows, columns, edges, edge_count, out) =
    @ccall libmib.mib_graph_new_two_mode(rows::UInt32, columns::UInt32, edges::Ptr{UInt32}, edge_count::Csize_t, out::Ptr{Ptr{Cvoid}})::Int32

mib_graph_from_matrix(rows, columns, cells, layout, out) =
    @ccall libmib.mib_graph_from_matrix(rows::UInt32, columns::UInt32, cells::Ptr{UInt8}, layout::UInt32, out::Ptr{Ptr{Cvoid}})::Int32

mib_graph_from_csr(vertex_count, offsets, neighbours, out) =
    @ccall libmib.mib_graph_from_csr(vertex_count::UInt32, offsets::Ptr{Csize_t}, neighbours::Ptr{UInt32}, out::Ptr{Ptr{Cvoid}})::Int32

mib_graph_generate(left, right, transversal, density, cv, oct_density, oct_cv, cross_density, oct_matching, seed, out) =
    @ccall libmib.mib_graph_generate(left::UInt32, right::UInt32, transversal::UInt32, density::Cdouble, cv::Cdouble, oct_density::Cdouble, oct_cv::Cdouble, cross_density::Cdouble, oct_matching::Cint, seed::UInt32, out::Ptr{Ptr{Cvoid}})::Int32

mib_graph_free(graph) =
    @ccall libmib.mib_graph_free(graph::Ptr{Cvoid})::Cvoid

mib_graph_vertex_count(graph) =
    @ccall libmib.mib_graph_vertex_count(graph::Ptr{Cvoid})::UInt32

mib_graph_edge_count(graph) =
    @ccall libmib.mib_graph_edge_count(graph::Ptr{Cvoid})::Csize_t

mib_graph_row_count(graph) =
    @ccall libmib.mib_graph_row_count(graph::Ptr{Cvoid})::UInt32

mib_graph_neighbours(graph, vertex, neighbours, count) =
    @ccall libmib.mib_graph_neighbours(graph::Ptr{Cvoid}, vertex::UInt32, neighbours::Ptr{Ptr{UInt32}}, count::Ptr{Csize_t})::Int32

mib_graph_component_count(graph, count) =
    @ccall libmib.mib_graph_component_count(graph::Ptr{Cvoid}, count::Ptr{Csize_t})::Int32

mib_options_new(out) =
    @ccall libmib.mib_options_new(out::Ptr{Ptr{Cvoid}})::Int32

mib_options_free(options) =
    @ccall libmib.mib_options_free(options::Ptr{Cvoid})::Cvoid

mib_options_set_algorithm(options, algorithm) =
    @ccall libmib.mib_options_set_algorithm(options::Ptr{Cvoid}, algorithm::UInt32)::Int32

mib_options_set_threads(options, threads) =
    @ccall libmib.mib_options_set_threads(options::Ptr{Cvoid}, threads::UInt32)::Int32

mib_options_set_concurrent(options, concurrent) =
    @ccall libmib.mib_options_set_concurrent(options::Ptr{Cvoid}, concurrent::Cint)::Int32

mib_options_set_min_sizes(options, left, right) =
    @ccall libmib.mib_options_set_min_sizes(options::Ptr{Cvoid}, left::UInt32, right::UInt32)::Int32

mib_options_set_max_sizes(options, left, right) =
    @ccall libmib.mib_options_set_max_sizes(options::Ptr{Cvoid}, left::UInt32, right::UInt32)::Int32

mib_options_set_contains(options, vertices, count) =
    @ccall libmib.mib_options_set_contains(options::Ptr{Cvoid}, vertices::Ptr{UInt32}, count::Csize_t)::Int32

mib_options_set_non_induced(options, non_induced) =
    @ccall libmib.mib_options_set_non_induced(options::Ptr{Cvoid}, non_induced::Cint)::Int32

mib_options_set_sorted(options, sorted) =
    @ccall libmib.mib_options_set_sorted(options::Ptr{Cvoid}, sorted::Cint)::Int32

mib_options_set_limit(options, limit) =
    @ccall libmib.mib_options_set_limit(options::Ptr{Cvoid}, limit::UInt64)::Int32

mib_options_set_timeout(options, seconds) =
    @ccall libmib.mib_options_set_timeout(options::Ptr{Cvoid}, seconds::Cdouble)::Int32

mib_options_set_cancel(options, cancel) =
    @ccall libmib.mib_options_set_cancel(options::Ptr{Cvoid}, cancel::Ptr{Cvoid})::Int32

mib_options_set_progress(options, callback, user) =
    @ccall libmib.mib_options_set_progress(options::Ptr{Cvoid}, callback::Ptr{Cvoid}, user::Ptr{Cvoid})::Int32

mib_options_set_phase_report(options, callback, user) =
    @ccall libmib.mib_options_set_phase_report(options::Ptr{Cvoid}, callback::Ptr{Cvoid}, user::Ptr{Cvoid})::Int32

mib_options_set_memory_budget(options, bytes) =
    @ccall libmib.mib_options_set_memory_budget(options::Ptr{Cvoid}, bytes::Csize_t)::Int32

mib_options_set_shard(options, index, count) =
    @ccall libmib.mib_options_set_shard(options::Ptr{Cvoid}, index::UInt32, count::UInt32)::Int32

mib_cancel_new(out) =
    @ccall libmib.mib_cancel_new(out::Ptr{Ptr{Cvoid}})::Int32

mib_cancel_request(cancel) =
    @ccall libmib.mib_cancel_request(cancel::Ptr{Cvoid})::Cvoid

mib_cancel_reset(cancel) =
    @ccall libmib.mib_cancel_reset(cancel::Ptr{Cvoid})::Cvoid

mib_cancel_free(cancel) =
    @ccall libmib.mib_cancel_free(cancel::Ptr{Cvoid})::Cvoid

mib_enumerate(graph, options, callback, user) =
    @ccall libmib.mib_enumerate(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, callback::Ptr{Cvoid}, user::Ptr{Cvoid})::Int32

mib_count(graph, options, count) =
    @ccall libmib.mib_count(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, count::Ptr{UInt64})::Int32

mib_count_text(graph, options, text) =
    @ccall libmib.mib_count_text(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, text::Ptr{Ptr{Cchar}})::Int32

mib_text_free(text) =
    @ccall libmib.mib_text_free(text::Ptr{Cchar})::Cvoid

mib_count_by_size(graph, options, callback, user) =
    @ccall libmib.mib_count_by_size(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, callback::Ptr{Cvoid}, user::Ptr{Cvoid})::Int32

mib_largest(graph, options, by, top, callback, user) =
    @ccall libmib.mib_largest(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, by::UInt32, top::Csize_t, callback::Ptr{Cvoid}, user::Ptr{Cvoid})::Int32

mib_sample(graph, options, size, seed, replace, callback, user) =
    @ccall libmib.mib_sample(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, size::Csize_t, seed::UInt64, replace::Cint, callback::Ptr{Cvoid}, user::Ptr{Cvoid})::Int32

mib_crossing(graph, options, vertices, count, callback, user) =
    @ccall libmib.mib_crossing(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, vertices::Ptr{UInt32}, count::Csize_t, callback::Ptr{Cvoid}, user::Ptr{Cvoid})::Int32

mib_independent_sets(graph, options, callback, user) =
    @ccall libmib.mib_independent_sets(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, callback::Ptr{Cvoid}, user::Ptr{Cvoid})::Int32

mib_cursor_new(graph, options, out) =
    @ccall libmib.mib_cursor_new(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, out::Ptr{Ptr{Cvoid}})::Int32

mib_cursor_next(cursor, vertices, vertex_capacity, sizes, biclique_capacity, count, done) =
    @ccall libmib.mib_cursor_next(cursor::Ptr{Cvoid}, vertices::Ptr{UInt32}, vertex_capacity::Csize_t, sizes::Ptr{UInt32}, biclique_capacity::Csize_t, count::Ptr{Csize_t}, done::Ptr{Cint})::Int32

mib_cursor_free(cursor) =
    @ccall libmib.mib_cursor_free(cursor::Ptr{Cvoid})::Cvoid

mib_set_oct(graph, vertices, count) =
    @ccall libmib.mib_set_oct(graph::Ptr{Cvoid}, vertices::Ptr{UInt32}, count::Csize_t)::Int32

mib_get_oct(graph, vertices, capacity, count) =
    @ccall libmib.mib_get_oct(graph::Ptr{Cvoid}, vertices::Ptr{UInt32}, capacity::Csize_t, count::Ptr{Csize_t})::Int32

mib_oct(graph, options, exact, vertices, capacity, count) =
    @ccall libmib.mib_oct(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, exact::Cint, vertices::Ptr{UInt32}, capacity::Csize_t, count::Ptr{Csize_t})::Int32

mib_graph_read(path, format, flags, out) =
    @ccall libmib.mib_graph_read(path::Cstring, format::Cstring, flags::UInt32, out::Ptr{Ptr{Cvoid}})::Int32

mib_graph_read_memory(bytes, size, format, flags, out) =
    @ccall libmib.mib_graph_read_memory(bytes::Ptr{Cvoid}, size::Csize_t, format::Cstring, flags::UInt32, out::Ptr{Ptr{Cvoid}})::Int32

mib_graph_read_stream(stream, format, flags, out) =
    @ccall libmib.mib_graph_read_stream(stream::Ptr{Cvoid}, format::Cstring, flags::UInt32, out::Ptr{Ptr{Cvoid}})::Int32

mib_graph_notes(graph) =
    @ccall libmib.mib_graph_notes(graph::Ptr{Cvoid})::Cstring

mib_graph_direction_ignored(graph) =
    @ccall libmib.mib_graph_direction_ignored(graph::Ptr{Cvoid})::Cint

mib_graph_label(graph, vertex) =
    @ccall libmib.mib_graph_label(graph::Ptr{Cvoid}, vertex::UInt32)::Cstring

mib_graph_vertex(graph, label, vertex) =
    @ccall libmib.mib_graph_vertex(graph::Ptr{Cvoid}, label::Cstring, vertex::Ptr{UInt32})::Int32

mib_graph_read_vertices(graph, path, vertices, capacity, count) =
    @ccall libmib.mib_graph_read_vertices(graph::Ptr{Cvoid}, path::Cstring, vertices::Ptr{UInt32}, capacity::Csize_t, count::Ptr{Csize_t})::Int32

mib_folder_open(graph, options, path, output, shard_count, out) =
    @ccall libmib.mib_folder_open(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, path::Cstring, output::Cstring, shard_count::UInt32, out::Ptr{Ptr{Cvoid}})::Int32

mib_folder_shard_count(folder) =
    @ccall libmib.mib_folder_shard_count(folder::Ptr{Cvoid})::UInt32

mib_folder_is_done(folder, shard) =
    @ccall libmib.mib_folder_is_done(folder::Ptr{Cvoid}, shard::UInt32)::Cint

mib_folder_write_shard(folder, shard, count) =
    @ccall libmib.mib_folder_write_shard(folder::Ptr{Cvoid}, shard::UInt32, count::Ptr{UInt64})::Int32

mib_folder_free(folder) =
    @ccall libmib.mib_folder_free(folder::Ptr{Cvoid})::Cvoid
