const Biclique = @NamedTuple{left::Vector{Int}, right::Vector{Int}}

biclique(left, right)::Biclique = (left = Int.(left) .+ 1, right = Int.(right) .+ 1)

"A listing that is read once, a batch at a time. `close` stops it early."
mutable struct Cursor
    handle::Handle
    vertices::Vector{UInt32}
    sizes::Vector{UInt32}
    batch::Vector{Biclique}
    status::Int32
    done::Bool
end

"""
    enumerate(graph; min_left, min_right, max_left, max_right, contains, non_induced, limit, ...)

A lazy iterator of `(left, right)`. `graph` is anything that `Mib.Graph` takes. After a `timeout` it
gives what was found, and then throws.
"""
function enumerate(source; settings...)::Cursor
    whole = Graph(source)
    graph, handle = whole.handle, options_for(whole, settings)
    cursor = Handle(out -> mib_cursor_new(graph, handle, out), mib_cursor_free)
    vertices = Vector{UInt32}(undef, mib_graph_vertex_count(graph) + (1 << 16))
    return Cursor(cursor, vertices, Vector{UInt32}(undef, 2 * 1024), Biclique[], MIB_OK, false)
end

function refill!(cursor::Cursor)::Nothing
    filled, done = Ref{Csize_t}(0), Ref{Cint}(0)
    vertices, sizes = cursor.vertices, cursor.sizes
    status = mib_cursor_next(cursor.handle, vertices, length(vertices), sizes, length(sizes) ÷ 2, filled, done)
    cursor.status = check(status)
    cursor.done = done[] != 0
    at = 0
    for i in 1:Int(filled[])
        middle = at + sizes[2i-1]
        stop = middle + sizes[2i]
        push!(cursor.batch, biclique(view(vertices, at+1:middle), view(vertices, middle+1:stop)))
        at = stop
    end
    cursor.done && finalize(cursor.handle)
    return nothing
end

function Base.iterate(cursor::Cursor, ::Nothing = nothing)
    Base.isdone(cursor) && return nothing
    isempty(cursor.batch) && require_whole(cursor.status)
    return popfirst!(cursor.batch), nothing
end

function Base.isdone(cursor::Cursor, ::Nothing = nothing)::Bool
    while isempty(cursor.batch) && !cursor.done
        refill!(cursor)
    end
    return isempty(cursor.batch) && cursor.status != MIB_TIMED_OUT
end

function Base.close(cursor::Cursor)::Nothing
    finalize(cursor.handle)
    empty!(cursor.batch)
    cursor.done = true
    return nothing
end

Base.deepcopy_internal(::Cursor, ::IdDict) = throw(ArgumentError("a listing is read once; `collect` it to keep a copy"))
Base.IteratorSize(::Type{Cursor}) = Base.SizeUnknown()
Base.eltype(::Type{Cursor}) = Biclique
