"""
The maximal induced bicliques of a graph, through libmib. Vertices are numbered from 1.

The shared library is taken from the environment variable `MIB_LIBRARY`, or else from the
system's search path. Nothing is exported, as `Mib.enumerate` and `Mib.count` would hide those of Base.
"""
module Mib

using Libdl: dlopen, dlsym
using SparseArrays: SparseMatrixCSC, findnz

libmib::String = "libmib"

function __init__()
    global libmib = get(ENV, "MIB_LIBRARY", "libmib")
end

entry_point(name::Symbol)::Ptr{Cvoid} = dlsym(dlopen(libmib), name)

include("lowlevel.jl")
include("graph.jl")
include("options.jl")
include("cursor.jl")
include("answer.jl")
include("questions.jl")
include("paper.jl")

end
