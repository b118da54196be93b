# Settings go to the library by name and as text. It knows their types, ranges and defaults.

text_of(value::Integer, ::String)::String = string(value)
text_of(value::Symbol, ::String)::String = replace(string(value), '_' => '-')
text_of(value::Union{AbstractString,AbstractChar}, ::String)::String = string(value)

# A bound that is no integer is a share. A Float32 of 0.05 means 5%, and not the Float64 that is nearest to it.
function text_of(value::Real, kind::String)::String
    number = value isa AbstractFloat ? parse(Float64, string(value)) : Float64(value)
    kind != "seconds" && number == Inf && return string(typemax(UInt64))
    return kind == "bound" ? "$(round(100number; sigdigits = 15))%" : string(number)
end

function text_of(values, kind::String)::String
    return join(values, kind == "shard" ? "/" : kind == "labels" ? "\n" : ",")
end

"Calls `set(handle, name, text)` for each setting that is not `nothing`."
function configure(handle::Handle, set::Function, kind_of::Function, settings)::Handle
    for (name, value) in settings
        pointer = kind_of(string(name))
        pointer == C_NULL && throw(ArgumentError("there is no setting $name"))
        value === nothing && continue
        kind = unsafe_string(pointer)
        text = kind in ("vertices", "items") ? join((from_zero(vertex) for vertex in value), ",") : text_of(value, kind)
        status = set(handle, string(name), text)
        status < 0 && value isa Symbol && throw(ArgumentError(unsafe_string(mib_last_error())))
        check(status)
    end
    return handle
end

function options(; settings...)::Handle
    handle = Handle(out -> mib_options_new_for("julia", out), mib_options_free)
    return configure(handle, mib_options_set, mib_setting_kind, settings)
end

function options_for(graph::Graph, settings)::Handle
    handle = options(; settings...)
    if mib_sides_may_swap(graph.handle, handle) != 0
        @warn "the graph is bipartite but not two-mode, so either kind of vertex may be on the left, and a share is one of all vertices"
    end
    return handle
end

"Throws for a timeout too, where a partial result would pass for a whole one."
function require_whole(status::Int32)::Nothing
    check(status) == MIB_TIMED_OUT && throw(Error(status, "timed out, so the result is partial"))
    return nothing
end
