const Biclique = @NamedTuple{left::Vector{Int}, right::Vector{Int}}

biclique(left, right)::Biclique = (left = Int.(left) .+ 1, right = Int.(right) .+ 1)

"A listing that is read once, a batch at a time. `close` stops it early."
mutable struct Bicliques
    cursor::Handle
    vertices::Vector{UInt32}
    sizes::Vector{UInt32}
    batch::Vector{Biclique}
    status::Int32
    done::Bool
end

"""
    bicliques(graph; min_left, min_right, max_left, max_right, contains, non_induced, limit, ...)

A lazy iterator of `(left, right)`. `graph` is anything that `Mib.Graph` takes. After a `timeout` it
gives what was found, and then throws.
"""
function bicliques(source; settings...)::Bicliques
    graph, handle = Graph(source).handle, options(; settings...)
    cursor = Handle(out -> mib_cursor_new(graph, handle, out), mib_cursor_free)
    vertices = Vector{UInt32}(undef, mib_graph_vertex_count(graph) + (1 << 16))
    return Bicliques(cursor, vertices, Vector{UInt32}(undef, 2 * 1024), Biclique[], MIB_OK, false)
end

function refill!(all::Bicliques)::Nothing
    count, done = Ref{Csize_t}(0), Ref{Cint}(0)
    vertices, sizes = all.vertices, all.sizes
    status = mib_cursor_next(all.cursor, vertices, length(vertices), sizes, length(sizes) ÷ 2, count, done)
    all.status = check(status)
    all.done = done[] != 0
    at = 0
    for i in 1:Int(count[])
        middle = at + sizes[2i-1]
        stop = middle + sizes[2i]
        push!(all.batch, biclique(view(vertices, at+1:middle), view(vertices, middle+1:stop)))
        at = stop
    end
    all.done && finalize(all.cursor)
    return nothing
end

function Base.iterate(all::Bicliques, ::Nothing = nothing)
    Base.isdone(all) && return nothing
    isempty(all.batch) && require_whole(all.status)
    return popfirst!(all.batch), nothing
end

function Base.isdone(all::Bicliques, ::Nothing = nothing)::Bool
    while isempty(all.batch) && !all.done
        refill!(all)
    end
    return isempty(all.batch) && all.status != MIB_TIMED_OUT
end

function Base.close(all::Bicliques)::Nothing
    finalize(all.cursor)
    empty!(all.batch)
    all.done = true
    return nothing
end

Base.IteratorSize(::Type{Bicliques}) = Base.SizeUnknown()
Base.eltype(::Type{Bicliques}) = Biclique
