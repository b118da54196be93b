const ALGORITHMS = (
    auto = MIB_ALGORITHM_AUTO,
    oct_mib = MIB_ALGORITHM_OCT_MIB,
    lex_mib = MIB_ALGORITHM_LEX_MIB,
    imbea = MIB_ALGORITHM_IMBEA,
)

# An integer bound is a size, and any other number a share.
size_or(bound::Real, none::Integer)::UInt32 = bound isa Integer ? bound : none
share_or(bound::Real, none::Float64)::Float64 = bound isa Integer ? none : bound

function options(;
    min_left::Real = 1,
    min_right::Real = 1,
    max_left::Real = typemax(UInt32),
    max_right::Real = typemax(UInt32),
    contains = (),
    non_induced::Bool = false,
    sorted::Bool = true,
    limit::Integer = typemax(UInt64),
    timeout::Real = Inf,
    threads::Integer = 1,
    algorithm::Symbol = :auto,
    memory_budget::Integer = 1 << 30,
    shard::Tuple{Integer,Integer} = (0, 1),
)::Handle
    haskey(ALGORITHMS, algorithm) || throw(ArgumentError("unknown algorithm $algorithm"))
    handle = Handle(mib_options_new, mib_options_free)
    vertices = UInt32[from_zero(vertex) for vertex in contains]
    check(mib_options_set_min_sizes(handle, size_or(min_left, 1), size_or(min_right, 1)))
    check(mib_options_set_max_sizes(handle, size_or(max_left, typemax(UInt32)), size_or(max_right, typemax(UInt32))))
    check(mib_options_set_min_shares(handle, share_or(min_left, 0.0), share_or(min_right, 0.0)))
    check(mib_options_set_max_shares(handle, share_or(max_left, 1.0), share_or(max_right, 1.0)))
    check(mib_options_set_contains(handle, vertices, length(vertices)))
    check(mib_options_set_non_induced(handle, non_induced))
    check(mib_options_set_sorted(handle, sorted))
    check(mib_options_set_limit(handle, limit))
    check(mib_options_set_timeout(handle, timeout))
    check(mib_options_set_threads(handle, threads))
    check(mib_options_set_algorithm(handle, ALGORITHMS[algorithm]))
    check(mib_options_set_memory_budget(handle, memory_budget))
    check(mib_options_set_shard(handle, shard[1], shard[2]))
    return handle
end

"Throws for a timeout too, where a partial result would pass for a whole one."
function require_whole(status::Int32)::Nothing
    check(status) == MIB_TIMED_OUT && throw(Error(status, "timed out, so the result is partial"))
    return nothing
end
