"The exact number of bicliques, with the settings of `enumerate`."
count(source; settings...)::BigInt = only(ask("count", source, settings).table.count)

"The number of bicliques for each pair of sizes, left and right."
function count_by_size(source; settings...)::Dict{Tuple{Int,Int},BigInt}
    table = ask("count_by_size", source, settings).table
    return Dict{Tuple{Int,Int},BigInt}(zip(zip(table.left, table.right), table.count))
end

const Itemset = NamedTuple{(:items, :support),Tuple{Vector{Int},Int}}

"""
The itemsets of a two-mode graph: some columns as `items`, and the number of rows that have them as `support`. Their
`kind` is `:closed`, `:maximal` or `:frequent`. With `top`, only those with the most rows.
"""
function itemsets(source; settings...)::Vector{Itemset}
    table = ask("itemsets", source, settings).table
    return Itemset[(; items, support) for (items, support) in zip(table.items, table.rows)]
end

"""
The association rules of a two-mode graph, each with its `antecedent`, its `consequent` and the numbers that `mib.h`
explains at `mib_rules`, where the settings are too.
"""
rules(source; settings...)::Vector = rows_of(ask("rules", source, settings).table)

"""
An estimate of `count` and its 90% interval, as logarithms to base 10. It spends the timeout, or 5 s, unless
a number of `samples` is given. `exact` is `nothing` unless the time was enough for the count. If it was too short
for any estimate, `is_lower_bound` is true.
"""
function estimate(source; seed::Integer = rand(UInt64), samples::Integer = 0, settings...)::NamedTuple
    facts = ask("estimate", source, pairs((; seed, samples = samples == 0 ? nothing : samples, settings...)); is_usable = true).facts
    return merge((exact = nothing,), facts)[(:log10, :log10_low, :log10_high, :exact, :is_reliable, :samples, :is_lower_bound)]
end

"Like `largest`, with a size `at_most` that no selected biclique exceeds."
function largest_bounded(source; settings...)::NamedTuple
    answer = ask("largest", source, settings; is_usable = true)
    return (bicliques = bicliques_of(answer.table), at_most = UInt64(get(answer.facts, :at_most, typemax(UInt64))))
end

"The `top` largest `by` `:edges`, `:vertices`, `:balance`, `:left` or `:right`. After a timeout, the best so far and a warning."
largest(source; settings...)::Vector{Biclique} = largest_bounded(source; settings...).bicliques

"""
Dense `blocks` in noisy data, `by` `:surprise` or `:errors`, with the edges that they have `missed` and the `gaps` that
they cover. Each has `left`, `right`, `edges`, `density`, `expected` and `score`, as `mib_blocks` in `mib.h` explains.
This is a heuristic. After a timeout, the best so far and a warning.
"""
function blocks(source; settings...)::NamedTuple
    answer = ask("blocks", source, settings; is_usable = true)
    return (; blocks = rows_of(answer.table), answer.facts...)
end

"""
Few `bicliques` that together hold every edge or a `share`, or at most `top` that hold many. `gains` has the number of edges
that each adds. `mib_cover` in `mib.h` explains the other fields. After a timeout, the best so far and a warning.
"""
function cover(source; settings...)::NamedTuple
    answer = ask("cover", source, settings; is_usable = true)
    return (; bicliques = bicliques_of(answer.table), gains = answer.table.gain, answer.facts...)
end

"The text of an SVG picture of the graph's matrix, in which some bicliques, or the `blocks` of `blocks`, show in colour."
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
    return bicliques_of(ask("sample", source, pairs((; size, seed, replace, settings...))).table)
end
