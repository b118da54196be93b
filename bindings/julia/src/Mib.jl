"""
The maximal induced bicliques of a graph, through libmib. Vertices are numbered from 1.

The shared library is taken from the environment variable `MIB_LIBRARY`, or else from the
system's search path.
"""
module Mib

using SparseArrays: SparseMatrixCSC, findnz

export bicliques, count_bicliques, largest_bicliques, sample_bicliques, find_oct

libmib::String = "libmib"

function __init__()
    global libmib = get(ENV, "MIB_LIBRARY", "libmib")
end

include("lowlevel.jl")
include("graph.jl")
include("options.jl")
include("cursor.jl")
include("questions.jl")

end
