# The one kind of answer that every question gives, as Julia's values.

function column_of(answer, column::Integer)::Vector
    holds, rows = mib_answer_holds(answer, column), Int(mib_answer_row_count(answer))
    if holds in (MIB_HOLDS_LEFT, MIB_HOLDS_RIGHT, MIB_HOLDS_VERTICES)
        vertices, ends = mib_answer_vertices(answer, column), mib_answer_ends(answer, column)
        stop = row -> row == 0 ? 0 : Int(unsafe_load(ends, row))
        return Vector{Int}[Int[unsafe_load(vertices, at) + 1 for at in stop(row - 1)+1:stop(row)] for row in 1:rows]
    elseif holds in (MIB_HOLDS_COUNT, MIB_HOLDS_TEXT)
        texts = String[unsafe_string(mib_answer_text(answer, column, row - 1)) for row in 1:rows]
        return holds == MIB_HOLDS_COUNT ? BigInt[parse(BigInt, text) for text in texts] : texts
    end
    numbers = mib_answer_numbers(answer, column)
    type = holds == MIB_HOLDS_WHOLE ? Int : holds == MIB_HOLDS_FLAG ? Bool : Float64
    return convert(Vector{type}, Float64[unsafe_load(numbers, row) for row in 1:rows])
end

function table_of(answer)::NamedTuple
    columns = 0:Int(mib_answer_column_count(answer))-1
    return (; (Symbol(unsafe_string(mib_answer_name(answer, at))) => column_of(answer, at) for at in columns)...)
end

"""
The `table` and the `facts` of an answer. After a timeout it throws, unless it `is_usable` then. What is wrong with
an answer that it gives is a warning.
"""
function ask(question::String, source, settings; is_usable::Bool = false)::NamedTuple
    graph, out = Graph(source), Ref{Ptr{Cvoid}}(C_NULL)
    status = check(mib_ask(graph.handle, question, options_for(graph, settings), out))
    try
        is_usable || require_whole(status)
        caveat = mib_answer_caveat(out[])
        caveat == C_NULL || @warn unsafe_string(caveat)
        return (table = table_of(out[]), facts = map(only, table_of(mib_answer_facts(out[]))))
    finally
        mib_answer_free(out[])
    end
end

bicliques_of(table::NamedTuple)::Vector{Biclique} = Biclique[(; left, right) for (left, right) in zip(table.left, table.right)]

function rows_of(table::NamedTuple)::Vector
    Row = NamedTuple{keys(table),Tuple{map(eltype, values(table))...}}
    return Row[Row(cells) for cells in zip(table...)]
end
