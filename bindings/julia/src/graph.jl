"A failure in the library, or a run that timed out."
struct Error <: Exception
    status::Int32
    message::String
end

Base.showerror(io::IO, error::Error) = print(io, error.message)

function check(status::Int32)::Int32
    status < 0 && throw(Error(status, unsafe_string(mib_last_error())))
    return status
end

"Owns a handle. `ccall` keeps it alive, and `finalize` frees it early."
mutable struct Handle
    pointer::Ptr{Cvoid}

    function Handle(make::Function, free::Function)
        out = Ref{Ptr{Cvoid}}(C_NULL)
        check(make(out))
        return finalizer(new(out[])) do handle
            free(handle.pointer)
            handle.pointer = C_NULL
        end
    end
end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle) = handle.pointer

# A copy of the pointer would outlive its owner. A graph never changes, so its copies can share one.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle

"""
    Graph(edges; vertex_count) # pairs or tuples of integers, or the edges of Graphs.jl
    Graph(matrix; two_mode)    # dense or sparse; any nonzero is an edge
    Graph(path; format, two_mode, one_mode, header, delimiter, columns, keep, encoding, sheet, comment, split, exclude)

The settings for a file are those of the command line. A matrix is two-mode unless `two_mode = false`. The left side of a biclique then holds rows and the
right side columns; in `contains`, column `j` is `rows + j`.
"""
struct Graph
    handle::Handle

    # Without this, Julia would add a `Graph(::Any)`, which the one for edges may not overwrite.
    Graph(handle::Handle) = new(handle)
end

Graph(graph::Graph) = graph
Base.broadcastable(graph::Graph) = Ref(graph)

"The number of rows of a two-mode graph, and 0 for any other."
row_count(graph::Graph)::Int = mib_graph_row_count(graph.handle)

"The graph without some vertices. The others keep their order and their labels, and are numbered anew."
function without(graph::Graph, vertices)::Graph
    numbers = UInt32[from_zero(vertex) for vertex in vertices]
    return Graph(Handle(out -> mib_graph_without(graph.handle, numbers, length(numbers), out), mib_graph_free))
end

function from_zero(vertex::Integer)::UInt32
    1 <= vertex <= typemax(UInt32) || throw(ArgumentError("vertex $vertex is out of range"))
    return UInt32(vertex - 1)
end

function pair_of(edge)::Tuple
    length(edge) == 2 || throw(ArgumentError("an edge has two ends, but $edge has $(length(edge))"))
    return first(edge), last(edge)
end

function ends_of(edges)::Vector{UInt32}
    ends = UInt32[]
    for edge in edges
        from, to = pair_of(edge)
        push!(ends, from_zero(from), from_zero(to))
    end
    return ends
end

function Graph(edges; vertex_count::Integer = 0)
    ends = ends_of(edges)
    vertex_count = max(vertex_count, isempty(ends) ? 0 : Int(maximum(ends)) + 1)
    return Graph(Handle(out -> mib_graph_new(vertex_count, ends, length(ends) ÷ 2, out), mib_graph_free))
end

function is_edge(value)::Bool
    (ismissing(value) || value != value) && throw(ArgumentError("the matrix holds $value, which is neither an edge nor none"))
    return !iszero(value)
end

cells(matrix::AbstractMatrix) = (Tuple(cell) for cell in findall(is_edge, matrix))
cells(matrix::SparseMatrixCSC) = ((i, j) for (i, j, value) in zip(findnz(matrix)...) if is_edge(value))

function Graph(matrix::AbstractMatrix; two_mode::Union{Nothing,Bool} = nothing)
    Base.require_one_based_indexing(matrix)
    rows, columns = size(matrix)
    if two_mode === nothing && columns == 2 && eltype(matrix) <: Integer && all(>(0), matrix) && any(>(1), matrix)
        throw(ArgumentError("this matrix could list edges: give `eachrow(matrix)` if it does, or else `two_mode = true`"))
    end
    if two_mode === false
        rows == columns || throw(ArgumentError("an adjacency matrix must be square"))
        return Graph(cells(matrix); vertex_count = rows)
    end
    ends = ends_of(cells(matrix))
    make = out -> mib_graph_new_two_mode(rows, columns, ends, length(ends) ÷ 2, out)
    return Graph(Handle(make, mib_graph_free))
end

function Graph(path::AbstractString; settings...)
    reader = Handle(out -> mib_reader_new_for("julia", out), mib_reader_free)
    configure(reader, mib_reader_set, mib_reader_setting_kind, settings)
    return Graph(Handle(out -> mib_reader_read(reader, path, out), mib_graph_free))
end

function Base.show(io::IO, graph::Graph)
    handle = graph.handle
    line = GC.@preserve handle unsafe_string(mib_graph_summary(handle))
    sizes = "$(mib_graph_vertex_count(handle)) vertices, $(mib_graph_edge_count(handle)) edges"
    print(io, "Mib.Graph: ", isempty(line) ? sizes : line)
end

"""
    label(graph, vertex)        # columns are numbered on from the rows
    label(graph, vertex, side)  # as a biclique has it on its `:left` or `:right` side

The label of a vertex in the graph's file, or `nothing`.
"""
function label(graph::Graph, vertex::Integer, side::Symbol)::Union{Nothing,String}
    side in (:left, :right) || throw(ArgumentError("a side is :left or :right, not :$side"))
    return label(graph, side == :right ? row_count(graph) + vertex : vertex)
end

function label(graph::Graph, vertex::Integer)::Union{Nothing,String}
    handle = graph.handle
    return GC.@preserve handle begin
        text = mib_graph_label(handle, from_zero(vertex))
        text == C_NULL ? nothing : unsafe_string(text)
    end
end
