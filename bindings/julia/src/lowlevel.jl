# Generated from mib.h by generate.py; do not edit.

const MIB_ROW_MAJOR = 0
const MIB_COLUMN_MAJOR = 1
const MIB_ALGORITHM_AUTO = 0
const MIB_ALGORITHM_OCT_MIB = 1
const MIB_ALGORITHM_LEX_MIB = 2
const MIB_ALGORITHM_IMBEA = 3
const MIB_RULE_ROWS = 0
const MIB_RULE_ANTECEDENT_ROWS = 1
const MIB_RULE_CONSEQUENT_ROWS = 2
const MIB_RULE_CONFIDENCE = 3
const MIB_RULE_LIFT = 4
const MIB_RULE_LEVERAGE = 5
const MIB_RULE_CONVICTION = 6
const MIB_MEASURE_EDGES = 0
const MIB_MEASURE_VERTICES = 1
const MIB_MEASURE_BALANCE = 2
const MIB_MEASURE_LEFT = 3
const MIB_MEASURE_RIGHT = 4
const MIB_HOLDS_LEFT = 1
const MIB_HOLDS_RIGHT = 2
const MIB_HOLDS_VERTICES = 3
const MIB_HOLDS_WHOLE = 4
const MIB_HOLDS_REAL = 5
const MIB_HOLDS_FLAG = 6
const MIB_HOLDS_COUNT = 7
const MIB_HOLDS_TEXT = 8
const MIB_GOAL_SURPRISE = 0
const MIB_GOAL_ERRORS = 1
const MIB_READ_TWO_MODE = 1
const MIB_READ_HEADER = 2
const MIB_READ_NO_HEADER = 4
const MIB_READ_FILE_ORDER = 8
const MIB_READ_ONE_MODE = 16
const MIB_FRAME_HAS_INDEX = 1
const MIB_FRAME_IS_PIVOTED = 2
const MIB_FRAME_IS_CHOSEN = 4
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

function mib_graph_new(vertex_count, edges, edge_count, out)
    entry = entry_point(:mib_graph_new)
    held_vertex_count = Base.cconvert(UInt32, vertex_count)
    held_edges = Base.cconvert(Ptr{UInt32}, edges)
    held_edge_count = Base.cconvert(Csize_t, edge_count)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_vertex_count held_edges held_edge_count held_out begin
        raw_vertex_count = Base.unsafe_convert(UInt32, held_vertex_count)
        raw_edges = Base.unsafe_convert(Ptr{UInt32}, held_edges)
        raw_edge_count = Base.unsafe_convert(Csize_t, held_edge_count)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_vertex_count::UInt32, raw_edges::Ptr{UInt32}, raw_edge_count::Csize_t, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_graph_new_two_mode(rows, columns, edges, edge_count, out)
    entry = entry_point(:mib_graph_new_two_mode)
    held_rows = Base.cconvert(UInt32, rows)
    held_columns = Base.cconvert(UInt32, columns)
    held_edges = Base.cconvert(Ptr{UInt32}, edges)
    held_edge_count = Base.cconvert(Csize_t, edge_count)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_rows held_columns held_edges held_edge_count held_out begin
        raw_rows = Base.unsafe_convert(UInt32, held_rows)
        raw_columns = Base.unsafe_convert(UInt32, held_columns)
        raw_edges = Base.unsafe_convert(Ptr{UInt32}, held_edges)
        raw_edge_count = Base.unsafe_convert(Csize_t, held_edge_count)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_rows::UInt32, raw_columns::UInt32, raw_edges::Ptr{UInt32}, raw_edge_count::Csize_t, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_graph_from_matrix(rows, columns, cells, layout, out)
    entry = entry_point(:mib_graph_from_matrix)
    held_rows = Base.cconvert(UInt32, rows)
    held_columns = Base.cconvert(UInt32, columns)
    held_cells = Base.cconvert(Ptr{UInt8}, cells)
    held_layout = Base.cconvert(UInt32, layout)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_rows held_columns held_cells held_layout held_out begin
        raw_rows = Base.unsafe_convert(UInt32, held_rows)
        raw_columns = Base.unsafe_convert(UInt32, held_columns)
        raw_cells = Base.unsafe_convert(Ptr{UInt8}, held_cells)
        raw_layout = Base.unsafe_convert(UInt32, held_layout)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_rows::UInt32, raw_columns::UInt32, raw_cells::Ptr{UInt8}, raw_layout::UInt32, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_graph_from_csr(vertex_count, offsets, neighbours, out)
    entry = entry_point(:mib_graph_from_csr)
    held_vertex_count = Base.cconvert(UInt32, vertex_count)
    held_offsets = Base.cconvert(Ptr{Csize_t}, offsets)
    held_neighbours = Base.cconvert(Ptr{UInt32}, neighbours)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_vertex_count held_offsets held_neighbours held_out begin
        raw_vertex_count = Base.unsafe_convert(UInt32, held_vertex_count)
        raw_offsets = Base.unsafe_convert(Ptr{Csize_t}, held_offsets)
        raw_neighbours = Base.unsafe_convert(Ptr{UInt32}, held_neighbours)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_vertex_count::UInt32, raw_offsets::Ptr{Csize_t}, raw_neighbours::Ptr{UInt32}, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_graph_generate(left, right, transversal, density, cv, oct_density, oct_cv, cross_density, oct_matching, seed, out)
    entry = entry_point(:mib_graph_generate)
    held_left = Base.cconvert(UInt32, left)
    held_right = Base.cconvert(UInt32, right)
    held_transversal = Base.cconvert(UInt32, transversal)
    held_density = Base.cconvert(Cdouble, density)
    held_cv = Base.cconvert(Cdouble, cv)
    held_oct_density = Base.cconvert(Cdouble, oct_density)
    held_oct_cv = Base.cconvert(Cdouble, oct_cv)
    held_cross_density = Base.cconvert(Cdouble, cross_density)
    held_oct_matching = Base.cconvert(Cint, oct_matching)
    held_seed = Base.cconvert(UInt32, seed)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_left held_right held_transversal held_density held_cv held_oct_density held_oct_cv held_cross_density held_oct_matching held_seed held_out begin
        raw_left = Base.unsafe_convert(UInt32, held_left)
        raw_right = Base.unsafe_convert(UInt32, held_right)
        raw_transversal = Base.unsafe_convert(UInt32, held_transversal)
        raw_density = Base.unsafe_convert(Cdouble, held_density)
        raw_cv = Base.unsafe_convert(Cdouble, held_cv)
        raw_oct_density = Base.unsafe_convert(Cdouble, held_oct_density)
        raw_oct_cv = Base.unsafe_convert(Cdouble, held_oct_cv)
        raw_cross_density = Base.unsafe_convert(Cdouble, held_cross_density)
        raw_oct_matching = Base.unsafe_convert(Cint, held_oct_matching)
        raw_seed = Base.unsafe_convert(UInt32, held_seed)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_left::UInt32, raw_right::UInt32, raw_transversal::UInt32, raw_density::Cdouble, raw_cv::Cdouble, raw_oct_density::Cdouble, raw_oct_cv::Cdouble, raw_cross_density::Cdouble, raw_oct_matching::Cint, raw_seed::UInt32, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

mib_graph_free(graph) =
    @ccall libmib.mib_graph_free(graph::Ptr{Cvoid})::Cvoid

mib_graph_vertex_count(graph) =
    @ccall libmib.mib_graph_vertex_count(graph::Ptr{Cvoid})::UInt32

mib_graph_without(graph, vertices, count, out) =
    @ccall libmib.mib_graph_without(graph::Ptr{Cvoid}, vertices::Ptr{UInt32}, count::Csize_t, out::Ptr{Ptr{Cvoid}})::Int32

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

mib_options_new_for(language, out) =
    @ccall libmib.mib_options_new_for(language::Cstring, out::Ptr{Ptr{Cvoid}})::Int32

mib_options_set(options, name, value) =
    @ccall libmib.mib_options_set(options::Ptr{Cvoid}, name::Cstring, value::Cstring)::Int32

mib_setting_kind(name) =
    @ccall libmib.mib_setting_kind(name::Cstring)::Cstring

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

mib_options_set_min_shares(options, left, right) =
    @ccall libmib.mib_options_set_min_shares(options::Ptr{Cvoid}, left::Cdouble, right::Cdouble)::Int32

mib_options_set_max_shares(options, left, right) =
    @ccall libmib.mib_options_set_max_shares(options::Ptr{Cvoid}, left::Cdouble, right::Cdouble)::Int32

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

mib_rules(graph, options, callback, user) =
    @ccall libmib.mib_rules(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, callback::Ptr{Cvoid}, user::Ptr{Cvoid})::Int32

function mib_enumerate(graph, options, callback, user)
    entry = entry_point(:mib_enumerate)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_callback = Base.cconvert(Ptr{Cvoid}, callback)
    held_user = Base.cconvert(Ptr{Cvoid}, user)
    GC.@preserve held_graph held_options held_callback held_user begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_callback = Base.unsafe_convert(Ptr{Cvoid}, held_callback)
        raw_user = Base.unsafe_convert(Ptr{Cvoid}, held_user)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_options::Ptr{Cvoid}, raw_callback::Ptr{Cvoid}, raw_user::Ptr{Cvoid})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

mib_itemsets(graph, options, callback, user) =
    @ccall libmib.mib_itemsets(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, callback::Ptr{Cvoid}, user::Ptr{Cvoid})::Int32

function mib_count(graph, options, count)
    entry = entry_point(:mib_count)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_count = Base.cconvert(Ptr{UInt64}, count)
    GC.@preserve held_graph held_options held_count begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_count = Base.unsafe_convert(Ptr{UInt64}, held_count)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_options::Ptr{Cvoid}, raw_count::Ptr{UInt64})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_count_text(graph, options, text)
    entry = entry_point(:mib_count_text)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_text = Base.cconvert(Ptr{Ptr{Cchar}}, text)
    GC.@preserve held_graph held_options held_text begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_text = Base.unsafe_convert(Ptr{Ptr{Cchar}}, held_text)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_options::Ptr{Cvoid}, raw_text::Ptr{Ptr{Cchar}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

mib_text_free(text) =
    @ccall libmib.mib_text_free(text::Ptr{Cchar})::Cvoid

function mib_count_by_size(graph, options, callback, user)
    entry = entry_point(:mib_count_by_size)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_callback = Base.cconvert(Ptr{Cvoid}, callback)
    held_user = Base.cconvert(Ptr{Cvoid}, user)
    GC.@preserve held_graph held_options held_callback held_user begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_callback = Base.unsafe_convert(Ptr{Cvoid}, held_callback)
        raw_user = Base.unsafe_convert(Ptr{Cvoid}, held_user)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_options::Ptr{Cvoid}, raw_callback::Ptr{Cvoid}, raw_user::Ptr{Cvoid})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_largest(graph, options, by, top, callback, user)
    entry = entry_point(:mib_largest)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_by = Base.cconvert(UInt32, by)
    held_top = Base.cconvert(Csize_t, top)
    held_callback = Base.cconvert(Ptr{Cvoid}, callback)
    held_user = Base.cconvert(Ptr{Cvoid}, user)
    GC.@preserve held_graph held_options held_by held_top held_callback held_user begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_by = Base.unsafe_convert(UInt32, held_by)
        raw_top = Base.unsafe_convert(Csize_t, held_top)
        raw_callback = Base.unsafe_convert(Ptr{Cvoid}, held_callback)
        raw_user = Base.unsafe_convert(Ptr{Cvoid}, held_user)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_options::Ptr{Cvoid}, raw_by::UInt32, raw_top::Csize_t, raw_callback::Ptr{Cvoid}, raw_user::Ptr{Cvoid})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_largest_bounded(graph, options, by, top, callback, user, at_most)
    entry = entry_point(:mib_largest_bounded)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_by = Base.cconvert(UInt32, by)
    held_top = Base.cconvert(Csize_t, top)
    held_callback = Base.cconvert(Ptr{Cvoid}, callback)
    held_user = Base.cconvert(Ptr{Cvoid}, user)
    held_at_most = Base.cconvert(Ptr{UInt64}, at_most)
    GC.@preserve held_graph held_options held_by held_top held_callback held_user held_at_most begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_by = Base.unsafe_convert(UInt32, held_by)
        raw_top = Base.unsafe_convert(Csize_t, held_top)
        raw_callback = Base.unsafe_convert(Ptr{Cvoid}, held_callback)
        raw_user = Base.unsafe_convert(Ptr{Cvoid}, held_user)
        raw_at_most = Base.unsafe_convert(Ptr{UInt64}, held_at_most)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_options::Ptr{Cvoid}, raw_by::UInt32, raw_top::Csize_t, raw_callback::Ptr{Cvoid}, raw_user::Ptr{Cvoid}, raw_at_most::Ptr{UInt64})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_sample(graph, options, size, seed, replace, callback, user)
    entry = entry_point(:mib_sample)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_size = Base.cconvert(Csize_t, size)
    held_seed = Base.cconvert(UInt64, seed)
    held_replace = Base.cconvert(Cint, replace)
    held_callback = Base.cconvert(Ptr{Cvoid}, callback)
    held_user = Base.cconvert(Ptr{Cvoid}, user)
    GC.@preserve held_graph held_options held_size held_seed held_replace held_callback held_user begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_size = Base.unsafe_convert(Csize_t, held_size)
        raw_seed = Base.unsafe_convert(UInt64, held_seed)
        raw_replace = Base.unsafe_convert(Cint, held_replace)
        raw_callback = Base.unsafe_convert(Ptr{Cvoid}, held_callback)
        raw_user = Base.unsafe_convert(Ptr{Cvoid}, held_user)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_options::Ptr{Cvoid}, raw_size::Csize_t, raw_seed::UInt64, raw_replace::Cint, raw_callback::Ptr{Cvoid}, raw_user::Ptr{Cvoid})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_crossing(graph, options, vertices, count, callback, user)
    entry = entry_point(:mib_crossing)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_vertices = Base.cconvert(Ptr{UInt32}, vertices)
    held_count = Base.cconvert(Csize_t, count)
    held_callback = Base.cconvert(Ptr{Cvoid}, callback)
    held_user = Base.cconvert(Ptr{Cvoid}, user)
    GC.@preserve held_graph held_options held_vertices held_count held_callback held_user begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_vertices = Base.unsafe_convert(Ptr{UInt32}, held_vertices)
        raw_count = Base.unsafe_convert(Csize_t, held_count)
        raw_callback = Base.unsafe_convert(Ptr{Cvoid}, held_callback)
        raw_user = Base.unsafe_convert(Ptr{Cvoid}, held_user)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_options::Ptr{Cvoid}, raw_vertices::Ptr{UInt32}, raw_count::Csize_t, raw_callback::Ptr{Cvoid}, raw_user::Ptr{Cvoid})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_independent_sets(graph, options, callback, user)
    entry = entry_point(:mib_independent_sets)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_callback = Base.cconvert(Ptr{Cvoid}, callback)
    held_user = Base.cconvert(Ptr{Cvoid}, user)
    GC.@preserve held_graph held_options held_callback held_user begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_callback = Base.unsafe_convert(Ptr{Cvoid}, held_callback)
        raw_user = Base.unsafe_convert(Ptr{Cvoid}, held_user)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_options::Ptr{Cvoid}, raw_callback::Ptr{Cvoid}, raw_user::Ptr{Cvoid})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_ask(graph, question, options, out)
    entry = entry_point(:mib_ask)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_question = Base.cconvert(Cstring, question)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_graph held_question held_options held_out begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_question = Base.unsafe_convert(Cstring, held_question)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_question::Cstring, raw_options::Ptr{Cvoid}, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

mib_blocks(graph, options, by, top, out) =
    @ccall libmib.mib_blocks(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, by::UInt32, top::Csize_t, out::Ptr{Ptr{Cvoid}})::Int32

mib_answer_row_count(answer) =
    @ccall libmib.mib_answer_row_count(answer::Ptr{Cvoid})::Csize_t

mib_answer_column_count(answer) =
    @ccall libmib.mib_answer_column_count(answer::Ptr{Cvoid})::Csize_t

mib_answer_name(answer, column) =
    @ccall libmib.mib_answer_name(answer::Ptr{Cvoid}, column::Csize_t)::Cstring

mib_answer_holds(answer, column) =
    @ccall libmib.mib_answer_holds(answer::Ptr{Cvoid}, column::Csize_t)::UInt32

mib_answer_vertices(answer, column) =
    @ccall libmib.mib_answer_vertices(answer::Ptr{Cvoid}, column::Csize_t)::Ptr{UInt32}

mib_answer_ends(answer, column) =
    @ccall libmib.mib_answer_ends(answer::Ptr{Cvoid}, column::Csize_t)::Ptr{Csize_t}

mib_answer_numbers(answer, column) =
    @ccall libmib.mib_answer_numbers(answer::Ptr{Cvoid}, column::Csize_t)::Ptr{Cdouble}

mib_answer_text(answer, column, row) =
    @ccall libmib.mib_answer_text(answer::Ptr{Cvoid}, column::Csize_t, row::Csize_t)::Cstring

mib_answer_facts(answer) =
    @ccall libmib.mib_answer_facts(answer::Ptr{Cvoid})::Ptr{Cvoid}

mib_answer_caveat(answer) =
    @ccall libmib.mib_answer_caveat(answer::Ptr{Cvoid})::Cstring

mib_answer_free(answer) =
    @ccall libmib.mib_answer_free(answer::Ptr{Cvoid})::Cvoid

mib_sides_may_swap(graph, options) =
    @ccall libmib.mib_sides_may_swap(graph::Ptr{Cvoid}, options::Ptr{Cvoid})::Cint

mib_cursor_new(graph, options, out) =
    @ccall libmib.mib_cursor_new(graph::Ptr{Cvoid}, options::Ptr{Cvoid}, out::Ptr{Ptr{Cvoid}})::Int32

function mib_cursor_next(cursor, vertices, vertex_capacity, sizes, biclique_capacity, count, done)
    entry = entry_point(:mib_cursor_next)
    held_cursor = Base.cconvert(Ptr{Cvoid}, cursor)
    held_vertices = Base.cconvert(Ptr{UInt32}, vertices)
    held_vertex_capacity = Base.cconvert(Csize_t, vertex_capacity)
    held_sizes = Base.cconvert(Ptr{UInt32}, sizes)
    held_biclique_capacity = Base.cconvert(Csize_t, biclique_capacity)
    held_count = Base.cconvert(Ptr{Csize_t}, count)
    held_done = Base.cconvert(Ptr{Cint}, done)
    GC.@preserve held_cursor held_vertices held_vertex_capacity held_sizes held_biclique_capacity held_count held_done begin
        raw_cursor = Base.unsafe_convert(Ptr{Cvoid}, held_cursor)
        raw_vertices = Base.unsafe_convert(Ptr{UInt32}, held_vertices)
        raw_vertex_capacity = Base.unsafe_convert(Csize_t, held_vertex_capacity)
        raw_sizes = Base.unsafe_convert(Ptr{UInt32}, held_sizes)
        raw_biclique_capacity = Base.unsafe_convert(Csize_t, held_biclique_capacity)
        raw_count = Base.unsafe_convert(Ptr{Csize_t}, held_count)
        raw_done = Base.unsafe_convert(Ptr{Cint}, held_done)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_cursor::Ptr{Cvoid}, raw_vertices::Ptr{UInt32}, raw_vertex_capacity::Csize_t, raw_sizes::Ptr{UInt32}, raw_biclique_capacity::Csize_t, raw_count::Ptr{Csize_t}, raw_done::Ptr{Cint})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_cursor_ask(graph, question, options, out)
    entry = entry_point(:mib_cursor_ask)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_question = Base.cconvert(Cstring, question)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_graph held_question held_options held_out begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_question = Base.unsafe_convert(Cstring, held_question)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_question::Cstring, raw_options::Ptr{Cvoid}, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_cursor_next_answer(cursor, done, out)
    entry = entry_point(:mib_cursor_next_answer)
    held_cursor = Base.cconvert(Ptr{Cvoid}, cursor)
    held_done = Base.cconvert(Ptr{Cint}, done)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_cursor held_done held_out begin
        raw_cursor = Base.unsafe_convert(Ptr{Cvoid}, held_cursor)
        raw_done = Base.unsafe_convert(Ptr{Cint}, held_done)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_cursor::Ptr{Cvoid}, raw_done::Ptr{Cint}, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

mib_cursor_free(cursor) =
    @ccall libmib.mib_cursor_free(cursor::Ptr{Cvoid})::Cvoid

function mib_estimate(graph, options, seed, samples, out)
    entry = entry_point(:mib_estimate)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_seed = Base.cconvert(UInt64, seed)
    held_samples = Base.cconvert(UInt64, samples)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_graph held_options held_seed held_samples held_out begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_seed = Base.unsafe_convert(UInt64, held_seed)
        raw_samples = Base.unsafe_convert(UInt64, held_samples)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_options::Ptr{Cvoid}, raw_seed::UInt64, raw_samples::UInt64, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

mib_estimation_log10(estimation) =
    @ccall libmib.mib_estimation_log10(estimation::Ptr{Cvoid})::Cdouble

mib_estimation_log10_low(estimation) =
    @ccall libmib.mib_estimation_log10_low(estimation::Ptr{Cvoid})::Cdouble

mib_estimation_log10_high(estimation) =
    @ccall libmib.mib_estimation_log10_high(estimation::Ptr{Cvoid})::Cdouble

mib_estimation_is_reliable(estimation) =
    @ccall libmib.mib_estimation_is_reliable(estimation::Ptr{Cvoid})::Cint

mib_estimation_samples(estimation) =
    @ccall libmib.mib_estimation_samples(estimation::Ptr{Cvoid})::UInt64

mib_estimation_exact(estimation) =
    @ccall libmib.mib_estimation_exact(estimation::Ptr{Cvoid})::Cstring

mib_estimation_free(estimation) =
    @ccall libmib.mib_estimation_free(estimation::Ptr{Cvoid})::Cvoid

function mib_cover(graph, options, top, callback, user, out)
    entry = entry_point(:mib_cover)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_top = Base.cconvert(Csize_t, top)
    held_callback = Base.cconvert(Ptr{Cvoid}, callback)
    held_user = Base.cconvert(Ptr{Cvoid}, user)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_graph held_options held_top held_callback held_user held_out begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_top = Base.unsafe_convert(Csize_t, held_top)
        raw_callback = Base.unsafe_convert(Ptr{Cvoid}, held_callback)
        raw_user = Base.unsafe_convert(Ptr{Cvoid}, held_user)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_options::Ptr{Cvoid}, raw_top::Csize_t, raw_callback::Ptr{Cvoid}, raw_user::Ptr{Cvoid}, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

mib_coverage_gain(coverage, index) =
    @ccall libmib.mib_coverage_gain(coverage::Ptr{Cvoid}, index::Csize_t)::UInt64

mib_coverage_covered(coverage) =
    @ccall libmib.mib_coverage_covered(coverage::Ptr{Cvoid})::UInt64

mib_coverage_share(coverage) =
    @ccall libmib.mib_coverage_share(coverage::Ptr{Cvoid})::Cdouble

mib_coverage_uncoverable(coverage) =
    @ccall libmib.mib_coverage_uncoverable(coverage::Ptr{Cvoid})::UInt64

mib_coverage_undecided(coverage) =
    @ccall libmib.mib_coverage_undecided(coverage::Ptr{Cvoid})::UInt64

mib_coverage_at_least(coverage) =
    @ccall libmib.mib_coverage_at_least(coverage::Ptr{Cvoid})::Csize_t

mib_coverage_is_minimum(coverage) =
    @ccall libmib.mib_coverage_is_minimum(coverage::Ptr{Cvoid})::Cint

mib_coverage_free(coverage) =
    @ccall libmib.mib_coverage_free(coverage::Ptr{Cvoid})::Cvoid

function mib_draw(graph, vertices, sizes, count, labels, svg)
    entry = entry_point(:mib_draw)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_vertices = Base.cconvert(Ptr{UInt32}, vertices)
    held_sizes = Base.cconvert(Ptr{UInt32}, sizes)
    held_count = Base.cconvert(Csize_t, count)
    held_labels = Base.cconvert(Ptr{Cstring}, labels)
    held_svg = Base.cconvert(Ptr{Ptr{Cchar}}, svg)
    GC.@preserve held_graph held_vertices held_sizes held_count held_labels held_svg begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_vertices = Base.unsafe_convert(Ptr{UInt32}, held_vertices)
        raw_sizes = Base.unsafe_convert(Ptr{UInt32}, held_sizes)
        raw_count = Base.unsafe_convert(Csize_t, held_count)
        raw_labels = Base.unsafe_convert(Ptr{Cstring}, held_labels)
        raw_svg = Base.unsafe_convert(Ptr{Ptr{Cchar}}, held_svg)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_vertices::Ptr{UInt32}, raw_sizes::Ptr{UInt32}, raw_count::Csize_t, raw_labels::Ptr{Cstring}, raw_svg::Ptr{Ptr{Cchar}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_set_oct(graph, vertices, count)
    entry = entry_point(:mib_set_oct)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_vertices = Base.cconvert(Ptr{UInt32}, vertices)
    held_count = Base.cconvert(Csize_t, count)
    GC.@preserve held_graph held_vertices held_count begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_vertices = Base.unsafe_convert(Ptr{UInt32}, held_vertices)
        raw_count = Base.unsafe_convert(Csize_t, held_count)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_vertices::Ptr{UInt32}, raw_count::Csize_t)::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_get_oct(graph, vertices, capacity, count)
    entry = entry_point(:mib_get_oct)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_vertices = Base.cconvert(Ptr{UInt32}, vertices)
    held_capacity = Base.cconvert(Csize_t, capacity)
    held_count = Base.cconvert(Ptr{Csize_t}, count)
    GC.@preserve held_graph held_vertices held_capacity held_count begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_vertices = Base.unsafe_convert(Ptr{UInt32}, held_vertices)
        raw_capacity = Base.unsafe_convert(Csize_t, held_capacity)
        raw_count = Base.unsafe_convert(Ptr{Csize_t}, held_count)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_vertices::Ptr{UInt32}, raw_capacity::Csize_t, raw_count::Ptr{Csize_t})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_oct(graph, options, exact, vertices, capacity, count)
    entry = entry_point(:mib_oct)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_exact = Base.cconvert(Cint, exact)
    held_vertices = Base.cconvert(Ptr{UInt32}, vertices)
    held_capacity = Base.cconvert(Csize_t, capacity)
    held_count = Base.cconvert(Ptr{Csize_t}, count)
    GC.@preserve held_graph held_options held_exact held_vertices held_capacity held_count begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_exact = Base.unsafe_convert(Cint, held_exact)
        raw_vertices = Base.unsafe_convert(Ptr{UInt32}, held_vertices)
        raw_capacity = Base.unsafe_convert(Csize_t, held_capacity)
        raw_count = Base.unsafe_convert(Ptr{Csize_t}, held_count)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_options::Ptr{Cvoid}, raw_exact::Cint, raw_vertices::Ptr{UInt32}, raw_capacity::Csize_t, raw_count::Ptr{Csize_t})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_graph_read(path, format, flags, out)
    entry = entry_point(:mib_graph_read)
    held_path = Base.cconvert(Cstring, path)
    held_format = Base.cconvert(Cstring, format)
    held_flags = Base.cconvert(UInt32, flags)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_path held_format held_flags held_out begin
        raw_path = Base.unsafe_convert(Cstring, held_path)
        raw_format = Base.unsafe_convert(Cstring, held_format)
        raw_flags = Base.unsafe_convert(UInt32, held_flags)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_path::Cstring, raw_format::Cstring, raw_flags::UInt32, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_graph_read_memory(bytes, size, format, flags, out)
    entry = entry_point(:mib_graph_read_memory)
    held_bytes = Base.cconvert(Ptr{Cvoid}, bytes)
    held_size = Base.cconvert(Csize_t, size)
    held_format = Base.cconvert(Cstring, format)
    held_flags = Base.cconvert(UInt32, flags)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_bytes held_size held_format held_flags held_out begin
        raw_bytes = Base.unsafe_convert(Ptr{Cvoid}, held_bytes)
        raw_size = Base.unsafe_convert(Csize_t, held_size)
        raw_format = Base.unsafe_convert(Cstring, held_format)
        raw_flags = Base.unsafe_convert(UInt32, held_flags)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_bytes::Ptr{Cvoid}, raw_size::Csize_t, raw_format::Cstring, raw_flags::UInt32, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_graph_read_stream(stream, format, flags, out)
    entry = entry_point(:mib_graph_read_stream)
    held_stream = Base.cconvert(Ptr{Cvoid}, stream)
    held_format = Base.cconvert(Cstring, format)
    held_flags = Base.cconvert(UInt32, flags)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_stream held_format held_flags held_out begin
        raw_stream = Base.unsafe_convert(Ptr{Cvoid}, held_stream)
        raw_format = Base.unsafe_convert(Cstring, held_format)
        raw_flags = Base.unsafe_convert(UInt32, held_flags)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_stream::Ptr{Cvoid}, raw_format::Cstring, raw_flags::UInt32, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

mib_graph_notes(graph) =
    @ccall libmib.mib_graph_notes(graph::Ptr{Cvoid})::Cstring

mib_graph_summary(graph) =
    @ccall libmib.mib_graph_summary(graph::Ptr{Cvoid})::Cstring

mib_graph_direction_ignored(graph) =
    @ccall libmib.mib_graph_direction_ignored(graph::Ptr{Cvoid})::Cint

mib_graph_label(graph, vertex) =
    @ccall libmib.mib_graph_label(graph::Ptr{Cvoid}, vertex::UInt32)::Cstring

mib_graph_vertex(graph, label, vertex) =
    @ccall libmib.mib_graph_vertex(graph::Ptr{Cvoid}, label::Cstring, vertex::Ptr{UInt32})::Int32

function mib_graph_read_vertices(graph, path, vertices, capacity, count)
    entry = entry_point(:mib_graph_read_vertices)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_path = Base.cconvert(Cstring, path)
    held_vertices = Base.cconvert(Ptr{UInt32}, vertices)
    held_capacity = Base.cconvert(Csize_t, capacity)
    held_count = Base.cconvert(Ptr{Csize_t}, count)
    GC.@preserve held_graph held_path held_vertices held_capacity held_count begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_path = Base.unsafe_convert(Cstring, held_path)
        raw_vertices = Base.unsafe_convert(Ptr{UInt32}, held_vertices)
        raw_capacity = Base.unsafe_convert(Csize_t, held_capacity)
        raw_count = Base.unsafe_convert(Ptr{Csize_t}, held_count)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_path::Cstring, raw_vertices::Ptr{UInt32}, raw_capacity::Csize_t, raw_count::Ptr{Csize_t})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

mib_reader_new(out) =
    @ccall libmib.mib_reader_new(out::Ptr{Ptr{Cvoid}})::Int32

mib_reader_new_for(language, out) =
    @ccall libmib.mib_reader_new_for(language::Cstring, out::Ptr{Ptr{Cvoid}})::Int32

mib_reader_set(reader, name, value) =
    @ccall libmib.mib_reader_set(reader::Ptr{Cvoid}, name::Cstring, value::Cstring)::Int32

mib_reader_setting_kind(name) =
    @ccall libmib.mib_reader_setting_kind(name::Cstring)::Cstring

mib_reader_free(reader) =
    @ccall libmib.mib_reader_free(reader::Ptr{Cvoid})::Cvoid

mib_reader_set_flags(reader, flags) =
    @ccall libmib.mib_reader_set_flags(reader::Ptr{Cvoid}, flags::UInt32)::Int32

mib_reader_set_format(reader, format) =
    @ccall libmib.mib_reader_set_format(reader::Ptr{Cvoid}, format::Cstring)::Int32

mib_reader_set_delimiter(reader, delimiter) =
    @ccall libmib.mib_reader_set_delimiter(reader::Ptr{Cvoid}, delimiter::Cstring)::Int32

mib_reader_set_columns(reader, columns) =
    @ccall libmib.mib_reader_set_columns(reader::Ptr{Cvoid}, columns::Cstring)::Int32

mib_reader_set_keep(reader, keep) =
    @ccall libmib.mib_reader_set_keep(reader::Ptr{Cvoid}, keep::Cstring)::Int32

mib_reader_set_encoding(reader, encoding) =
    @ccall libmib.mib_reader_set_encoding(reader::Ptr{Cvoid}, encoding::Cstring)::Int32

mib_reader_set_sheet(reader, sheet) =
    @ccall libmib.mib_reader_set_sheet(reader::Ptr{Cvoid}, sheet::Cstring)::Int32

mib_reader_set_comment(reader, comment) =
    @ccall libmib.mib_reader_set_comment(reader::Ptr{Cvoid}, comment::Cstring)::Int32

function mib_reader_read(reader, path, out)
    entry = entry_point(:mib_reader_read)
    held_reader = Base.cconvert(Ptr{Cvoid}, reader)
    held_path = Base.cconvert(Cstring, path)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_reader held_path held_out begin
        raw_reader = Base.unsafe_convert(Ptr{Cvoid}, held_reader)
        raw_path = Base.unsafe_convert(Cstring, held_path)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_reader::Ptr{Cvoid}, raw_path::Cstring, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_reader_read_memory(reader, bytes, size, out)
    entry = entry_point(:mib_reader_read_memory)
    held_reader = Base.cconvert(Ptr{Cvoid}, reader)
    held_bytes = Base.cconvert(Ptr{Cvoid}, bytes)
    held_size = Base.cconvert(Csize_t, size)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_reader held_bytes held_size held_out begin
        raw_reader = Base.unsafe_convert(Ptr{Cvoid}, held_reader)
        raw_bytes = Base.unsafe_convert(Ptr{Cvoid}, held_bytes)
        raw_size = Base.unsafe_convert(Csize_t, held_size)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_reader::Ptr{Cvoid}, raw_bytes::Ptr{Cvoid}, raw_size::Csize_t, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

function mib_reader_read_stream(reader, stream, out)
    entry = entry_point(:mib_reader_read_stream)
    held_reader = Base.cconvert(Ptr{Cvoid}, reader)
    held_stream = Base.cconvert(Ptr{Cvoid}, stream)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_reader held_stream held_out begin
        raw_reader = Base.unsafe_convert(Ptr{Cvoid}, held_reader)
        raw_stream = Base.unsafe_convert(Ptr{Cvoid}, held_stream)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_reader::Ptr{Cvoid}, raw_stream::Ptr{Cvoid}, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

mib_frame_shown_rows(rows, columns) =
    @ccall libmib.mib_frame_shown_rows(rows::Csize_t, columns::Csize_t)::Csize_t

mib_reader_judge(reader, cells, rows, columns, flags, callback, user, out) =
    @ccall libmib.mib_reader_judge(reader::Ptr{Cvoid}, cells::Ptr{Cstring}, rows::Csize_t, columns::Csize_t, flags::UInt32, callback::Ptr{Cvoid}, user::Ptr{Cvoid}, out::Ptr{Ptr{Cvoid}})::Int32

mib_frame_kept(rule, values, count, is_kept) =
    @ccall libmib.mib_frame_kept(rule::Cstring, values::Ptr{Cdouble}, count::Csize_t, is_kept::Ptr{Cint})::Int32

mib_frame_texts(texts, count, mark, out) =
    @ccall libmib.mib_frame_texts(texts::Ptr{Cstring}, count::Csize_t, mark::Cstring, out::Ptr{Ptr{Cvoid}})::Int32

function mib_folder_open(graph, options, path, output, shard_count, out)
    entry = entry_point(:mib_folder_open)
    held_graph = Base.cconvert(Ptr{Cvoid}, graph)
    held_options = Base.cconvert(Ptr{Cvoid}, options)
    held_path = Base.cconvert(Cstring, path)
    held_output = Base.cconvert(Cstring, output)
    held_shard_count = Base.cconvert(UInt32, shard_count)
    held_out = Base.cconvert(Ptr{Ptr{Cvoid}}, out)
    GC.@preserve held_graph held_options held_path held_output held_shard_count held_out begin
        raw_graph = Base.unsafe_convert(Ptr{Cvoid}, held_graph)
        raw_options = Base.unsafe_convert(Ptr{Cvoid}, held_options)
        raw_path = Base.unsafe_convert(Cstring, held_path)
        raw_output = Base.unsafe_convert(Cstring, held_output)
        raw_shard_count = Base.unsafe_convert(UInt32, held_shard_count)
        raw_out = Base.unsafe_convert(Ptr{Ptr{Cvoid}}, held_out)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_graph::Ptr{Cvoid}, raw_options::Ptr{Cvoid}, raw_path::Cstring, raw_output::Cstring, raw_shard_count::UInt32, raw_out::Ptr{Ptr{Cvoid}})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

mib_folder_shard_count(folder) =
    @ccall libmib.mib_folder_shard_count(folder::Ptr{Cvoid})::UInt32

mib_folder_is_done(folder, shard) =
    @ccall libmib.mib_folder_is_done(folder::Ptr{Cvoid}, shard::UInt32)::Cint

mib_folder_is_of_older_split(folder) =
    @ccall libmib.mib_folder_is_of_older_split(folder::Ptr{Cvoid})::Cint

function mib_folder_write_shard(folder, shard, count)
    entry = entry_point(:mib_folder_write_shard)
    held_folder = Base.cconvert(Ptr{Cvoid}, folder)
    held_shard = Base.cconvert(UInt32, shard)
    held_count = Base.cconvert(Ptr{UInt64}, count)
    GC.@preserve held_folder held_shard held_count begin
        raw_folder = Base.unsafe_convert(Ptr{Cvoid}, held_folder)
        raw_shard = Base.unsafe_convert(UInt32, held_shard)
        raw_count = Base.unsafe_convert(Ptr{UInt64}, held_count)
        gc_state = @ccall jl_gc_safe_enter()::Int8
        result = @ccall $entry(raw_folder::Ptr{Cvoid}, raw_shard::UInt32, raw_count::Ptr{UInt64})::Int32
        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid
    end
    return result
end

mib_folder_free(folder) =
    @ccall libmib.mib_folder_free(folder::Ptr{Cvoid})::Cvoid
