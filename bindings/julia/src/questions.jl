const MEASURES = (edges = MIB_MEASURE_EDGES, vertices = MIB_MEASURE_VERTICES, balance = MIB_MEASURE_BALANCE)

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

function keep(left::Ptr{UInt32}, left_len::Csize_t, right::Ptr{UInt32}, right_len::Csize_t, user::Ptr{Cvoid})::Cint
    # An exception must not cross the library.
    try
        sides = unsafe_wrap(Array, left, Int(left_len)), unsafe_wrap(Array, right, Int(right_len))
        push!(unsafe_pointer_to_objref(user)[], biclique(sides...))
        return 0
    catch
        return 1
    end
end

"Calls `run(callback, user)`, and gives the bicliques and the status."
function collected(run::Function)::Tuple{Vector{Biclique},Int32}
    found = Ref(Biclique[])
    callback = @cfunction(keep, Cint, (Ptr{UInt32}, Csize_t, Ptr{UInt32}, Csize_t, Ptr{Cvoid}))
    status = GC.@preserve found check(run(callback, pointer_from_objref(found)))
    status == MIB_STOPPED && throw(Error(status, "the results could not be kept"))
    return found[], status
end

"The `top` largest by `:edges`, `:vertices` or `:balance`. After a timeout, the best so far and a warning."
function largest(source; by::Symbol = :edges, top::Integer = 1, settings...)::Vector{Biclique}
    haskey(MEASURES, by) || throw(ArgumentError("unknown measure $by"))
    graph, handle = Graph(source).handle, options(; settings...)
    found, status = collected((callback, user) -> mib_largest(graph, handle, MEASURES[by], top, callback, user))
    status == MIB_TIMED_OUT && @warn "timed out, so these are only the best so far"
    return found
end

"An exactly uniform sample of `size` bicliques, which differ unless `replace`."
function sample(source, size::Integer; seed::Integer = rand(UInt64), replace::Bool = false, settings...)::Vector{Biclique}
    graph, handle = Graph(source).handle, options(; settings...)
    found, status = collected((callback, user) -> mib_sample(graph, handle, size, seed, replace, callback, user))
    require_whole(status)
    return found
end

"An odd cycle transversal: small, or a minimum if `exact`. After a timeout, the best so far and a warning."
function oct(source; exact::Bool = false, timeout::Real = Inf)::Vector{Int}
    graph = Graph(source).handle
    set, len = Vector{UInt32}(undef, mib_graph_vertex_count(graph)), Ref{Csize_t}(0)
    status = check(mib_oct(graph, options(; timeout), exact, set, length(set), len))
    status == MIB_TIMED_OUT && @warn "timed out, so the set is not proven to be a minimum"
    return Int.(set[1:Int(len[])]) .+ 1
end
