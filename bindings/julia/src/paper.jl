"An odd cycle transversal: small, or a minimum if `exact`. After a timeout, the best so far and a warning."
function oct(source; exact::Bool = false, timeout::Real = Inf)::Vector{Int}
    graph = Graph(source).handle
    set, len = Vector{UInt32}(undef, mib_graph_vertex_count(graph)), Ref{Csize_t}(0)
    status = check(mib_oct(graph, options(; timeout), exact, set, length(set), len))
    status == MIB_TIMED_OUT && @warn "timed out, so the set is not proven to be a minimum"
    return Int.(set[1:Int(len[])]) .+ 1
end

"""
The maximal induced bicliques that have their left side in the independent set `members`, and their right side
outside it. On both sides, column `j` of a two-mode graph is `rows + j`.
"""
function crossing(source, members; settings...)::Vector{Biclique}
    graph, handle = Graph(source).handle, options(; settings...)
    vertices = UInt32[from_zero(vertex) for vertex in members]
    found, status = collected((callback, user) -> mib_crossing(graph, handle, vertices, length(vertices), callback, user))
    require_whole(status)
    return found
end

function keep_set(vertices::Ptr{UInt32}, len::Csize_t, user::Ptr{Cvoid})::Cint
    return guarded(() -> push!(unsafe_pointer_to_objref(user)[], Int.(unsafe_wrap(Array, vertices, Int(len))) .+ 1))
end

"The maximal sets of vertices without an edge inside. `min_left` and `max_left` bound their size."
function independent_sets(source; settings...)::Vector{Vector{Int}}
    graph, handle, found = Graph(source).handle, options(; settings...), Ref(Vector{Int}[])
    callback = @cfunction(keep_set, Cint, (Ptr{UInt32}, Csize_t, Ptr{Cvoid}))
    require_whole(keeping(user -> mib_independent_sets(graph, handle, callback, user), found))
    return found[]
end

"A random graph of the paper's generator, numbered left, right, transversal. `mib_graph_generate` in `mib.h` explains the settings."
function generate(
    left::Integer,
    right::Integer;
    density::Real,
    transversal::Integer = 0,
    cv::Real = 0.5,
    oct_density::Real = density,
    oct_cv::Real = 0.5,
    cross_density::Real = density,
    oct_matching::Bool = false,
    seed::Integer = rand(UInt32),
)::Graph
    make = out -> mib_graph_generate(left, right, transversal, density, cv, oct_density, oct_cv, cross_density, oct_matching, seed, out)
    return Graph(Handle(make, mib_graph_free))
end
