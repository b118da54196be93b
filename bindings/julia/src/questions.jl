const MEASURES = (
    edges = MIB_MEASURE_EDGES,
    vertices = MIB_MEASURE_VERTICES,
    balance = MIB_MEASURE_BALANCE,
    left = MIB_MEASURE_LEFT,
    right = MIB_MEASURE_RIGHT,
)

"The exact number of bicliques, with the settings of `enumerate`."
function count(source; settings...)::BigInt
    text = Ref{Ptr{Cchar}}(C_NULL)
    status = mib_count_text(Graph(source).handle, options(; settings...), text)
    try
        require_whole(status)
        return parse(BigInt, unsafe_string(text[]))
    finally
        mib_text_free(text[])
    end
end

"Does the work of a callback. An exception must not cross the library, so it stops the run."
function guarded(work::Function)::Cint
    try
        work()
        return 0
    catch
        return 1
    end
end

"Calls `run(user)`, whose callbacks keep their results in `store`, and gives the status."
function keeping(run::Function, store)::Int32
    status = GC.@preserve store check(run(pointer_from_objref(store)))
    status == MIB_STOPPED && throw(Error(status, "the results could not be kept"))
    return status
end

function keep_size(left::UInt32, right::UInt32, count::Ptr{Cchar}, user::Ptr{Cvoid})::Cint
    return guarded(() -> unsafe_pointer_to_objref(user)[(Int(left), Int(right))] = parse(BigInt, unsafe_string(count)))
end

"The number of bicliques for each pair of sizes, left and right."
function count_by_size(source; settings...)::Dict{Tuple{Int,Int},BigInt}
    graph, handle, table = Graph(source).handle, options(; settings...), Dict{Tuple{Int,Int},BigInt}()
    callback = @cfunction(keep_size, Cint, (UInt32, UInt32, Ptr{Cchar}, Ptr{Cvoid}))
    require_whole(keeping(user -> mib_count_by_size(graph, handle, callback, user), table))
    return table
end

function keep(left::Ptr{UInt32}, left_len::Csize_t, right::Ptr{UInt32}, right_len::Csize_t, user::Ptr{Cvoid})::Cint
    return guarded() do
        sides = unsafe_wrap(Array, left, Int(left_len)), unsafe_wrap(Array, right, Int(right_len))
        push!(unsafe_pointer_to_objref(user)[], biclique(sides...))
    end
end

"Calls `run(callback, user)`, and gives the bicliques and the status."
function collected(run::Function)::Tuple{Vector{Biclique},Int32}
    found = Ref(Biclique[])
    callback = @cfunction(keep, Cint, (Ptr{UInt32}, Csize_t, Ptr{UInt32}, Csize_t, Ptr{Cvoid}))
    status = keeping(user -> run(callback, user), found)
    return found[], status
end

const Itemset = NamedTuple{(:items, :support),Tuple{Vector{Int},Int}}

function keep_itemset(items::Ptr{UInt32}, len::Csize_t, support::UInt32, user::Ptr{Cvoid})::Cint
    return guarded() do
        columns = Int.(unsafe_wrap(Array, items, Int(len))) .+ 1
        push!(unsafe_pointer_to_objref(user)[], (items = columns, support = Int(support)))
    end
end

"The closed itemsets of a two-mode graph: the columns of each biclique as `items`, and the number of its rows as `support`."
function itemsets(source; settings...)::Vector{Itemset}
    graph, handle, found = Graph(source).handle, options(; settings...), Ref(Itemset[])
    callback = @cfunction(keep_itemset, Cint, (Ptr{UInt32}, Csize_t, UInt32, Ptr{Cvoid}))
    require_whole(keeping(user -> mib_itemsets(graph, handle, callback, user), found))
    return found[]
end

"""
An estimate of `count` and its 90% interval, as logarithms to base 10. It spends the timeout, or 5 s, unless
a number of `samples` is given. `exact` is `nothing` unless the time was enough for the count.
"""
function estimate(source; seed::Integer = rand(UInt64), samples::Integer = 0, settings...)::NamedTuple
    graph, chosen = Graph(source).handle, options(; settings...)
    handle = Handle(out -> mib_estimate(graph, chosen, seed, samples, out), mib_estimation_free)
    GC.@preserve handle begin
        text = mib_estimation_exact(handle)
        exact = text == C_NULL ? nothing : parse(BigInt, unsafe_string(text))
    end
    is_reliable = mib_estimation_is_reliable(handle) != 0
    is_reliable || @warn "unreliable: a few samples carry all the weight, so the count may be far higher"
    return (
        log10 = mib_estimation_log10(handle),
        log10_low = mib_estimation_log10_low(handle),
        log10_high = mib_estimation_log10_high(handle),
        exact = exact,
        is_reliable = is_reliable,
        samples = Int(mib_estimation_samples(handle)),
    )
end

"Like `largest`, with a size `at_most` that no selected biclique exceeds."
function largest_bounded(source; by::Symbol = :edges, top::Integer = 1, settings...)::NamedTuple
    haskey(MEASURES, by) || throw(ArgumentError("unknown measure $by"))
    graph, handle, at_most = Graph(source).handle, options(; settings...), Ref{UInt64}(0)
    found, status = collected((callback, user) -> mib_largest_bounded(graph, handle, MEASURES[by], top, callback, user, at_most))
    status == MIB_TIMED_OUT && @warn "timed out, so these are only the best so far; none is larger than $(at_most[])"
    return (bicliques = found, at_most = at_most[])
end

"The `top` largest by `:edges`, `:vertices`, `:balance`, `:left` or `:right`. After a timeout, the best so far and a warning."
largest(source; settings...)::Vector{Biclique} = largest_bounded(source; settings...).bicliques

"""
Few `bicliques` that together hold every edge, or at most `top` that hold many. `gains` has the number of edges
that each adds. `mib_cover` in `mib.h` explains the other fields. After a timeout, the best so far and a warning.
"""
function cover(source; top::Integer = typemax(Csize_t), settings...)::NamedTuple
    graph, handle, out = Graph(source).handle, options(; settings...), Ref{Ptr{Cvoid}}(C_NULL)
    try
        found, status = collected((callback, user) -> mib_cover(graph, handle, top, callback, user, out))
        status == MIB_TIMED_OUT && @warn "timed out, so this is only the best cover so far"
        return (
            bicliques = found,
            gains = Int[mib_coverage_gain(out[], i - 1) for i in eachindex(found)],
            covered = Int(mib_coverage_covered(out[])),
            share = mib_coverage_share(out[]),
            uncoverable = Int(mib_coverage_uncoverable(out[])),
            undecided = Int(mib_coverage_undecided(out[])),
            at_least = Int(mib_coverage_at_least(out[])),
            is_minimum = mib_coverage_is_minimum(out[]) != 0,
        )
    finally
        mib_coverage_free(out[])
    end
end

"The text of an SVG picture of the graph's matrix, in which some bicliques show as coloured blocks."
function draw(source, bicliques = nothing)::String
    graph, text = Graph(source), Ref{Ptr{Cchar}}(C_NULL)
    bicliques === nothing && (bicliques = cover(graph; top = 10).bicliques)
    sides = [side for (left, right) in bicliques for side in (left, right)]
    vertices = UInt32[from_zero(vertex) for side in sides for vertex in side]
    rows, all = mib_graph_row_count(graph.handle), 1:mib_graph_vertex_count(graph.handle)
    labels = String[something(label(graph, v), string(v > rows ? v - rows : v)) for v in all]
    check(mib_draw(graph.handle, vertices, UInt32.(length.(sides)), length(sides) ÷ 2, labels, text))
    try
        return unsafe_string(text[])
    finally
        mib_text_free(text[])
    end
end

"An exactly uniform sample of `size` bicliques, which differ unless `replace`."
function sample(source, size::Integer; seed::Integer = rand(UInt64), replace::Bool = false, settings...)::Vector{Biclique}
    graph, handle = Graph(source).handle, options(; settings...)
    found, status = collected((callback, user) -> mib_sample(graph, handle, size, seed, replace, callback, user))
    require_whole(status)
    return found
end
