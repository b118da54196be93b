"An odd cycle transversal: small, or a minimum if `exact`. After a timeout, the best so far and a warning."
function oct(source; exact::Bool = false, timeout::Real = Inf)::Vector{Int}
    return only(ask("oct", source, pairs((; exact, timeout)); is_usable = true).table.vertices)
end

"""
The maximal induced bicliques that have their left side in the independent set `members`, and their right side
outside it. On both sides, column `j` of a two-mode graph is `rows + j`.
"""
function crossing(source, members; settings...)::Vector{Biclique}
    return bicliques_of(ask("crossing", source, pairs((; set = members, settings...))).table)
end

"The maximal sets of vertices without an edge inside. `min_left` and `max_left` bound their size."
independent_sets(source; settings...)::Vector{Vector{Int}} = ask("independent_sets", source, settings).table.vertices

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
