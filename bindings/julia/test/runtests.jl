using Mib, SparseArrays, Test

unordered(all) = Set(Set([b.left, b.right]) for b in all)

@testset "inputs" begin
    edges = [(1, 2), (2, 3), (3, 4), (4, 1), (4, 5)]
    want = Set([Set([[1, 3], [2, 4]]), Set([[1, 3, 5], [4]])])
    adjacency = sparse(first.(edges), last.(edges), true, 5, 5)
    for source in (edges, [a => b for (a, b) in edges], Mib.Graph(adjacency; two_mode = false))
        @test unordered(Mib.enumerate(source)) == want
    end
    visits = [1 1 0; 1 1 1; 0 1 1]
    for source in (visits, sparse(visits))
        @test collect(Mib.enumerate(source; min_left = 3)) == [(left = [1, 2, 3], right = [2])]
    end
    @test isempty(Mib.enumerate(visits; min_left = 4))
    @test_throws ArgumentError Mib.enumerate([(0, 1)])
    @test_throws ArgumentError Mib.Graph([[2, 3, 4], [1, 3]])
    @test_throws ArgumentError Mib.Graph([1.0 NaN; 0.0 1.0])
    @test_throws ArgumentError Mib.Graph([1 2; 2 3; 3 4])
    @test Mib.count(eachrow([1 2; 2 3; 3 4])) == 2
    @test_throws Mib.Error Mib.enumerate(edges; contains = [9])
end

@testset "questions" begin
    karate = Mib.Graph(joinpath(@__DIR__, "../../../data/karate.txt"))
    @test Mib.count(karate) == length(collect(Mib.enumerate(karate; threads = 2))) == 68
    @test Mib.count(karate; min_left = 2, min_right = 2) == 15
    @test unordered(Mib.sample(karate, 100; seed = 1)) == unordered(Mib.enumerate(karate))
    edges_of(b) = length(b.left) * length(b.right)
    @test edges_of(only(Mib.largest(karate))) == maximum(edges_of, Mib.enumerate(karate))
    @test Mib.largest_bounded(karate).at_most == maximum(edges_of, Mib.enumerate(karate))
    @test Mib.estimate(karate).exact == 68
    @test Mib.count(karate; min_left = 0.05, min_right = 0.05) == 15
    @test length(Mib.oct([(a, b) for a in 1:5 for b in 1:a-1]; exact = true)) == 3
    @test Mib.label(karate, 34) == "33"
    @test sum(values(Mib.count_by_size(karate))) == 68
    @test_throws Mib.Error Mib.Graph("no such file")
end

@testset "blocks" begin
    ring = [row <= 6 ? column <= 5 && row + column > 2 : row == column for row in 1:60, column in 1:60]
    found = Mib.blocks(ring; min_density = 0.9)
    @test only(found.blocks).right == 1:5 && only(found.blocks).edges == 29 && found.gaps == 1
    @test Mib.blocks(ring; by = :errors, top = 1).missed == 54
    @test occursin("holes", Mib.draw(ring, found.blocks))
    @test length(Mib.cover(ring; share = 0.3).bicliques) == 1
end

@testset "rules" begin
    baskets = Mib.Graph([1 1 0; 1 1 0; 1 0 0; 0 0 1])
    @test Mib.count(baskets; kind = :frequent) == 4 == 2 * Mib.count(Mib.without(baskets, [5]); kind = :frequent)
    @test Mib.itemsets(baskets; kind = :maximal, top = 1) == [(items = [1, 2], support = 2)]
    rule = only(Mib.rules(baskets; consequent = 2, min_confidence = 0.6))
    @test (rule.antecedent, rule.consequent, rule.rows, rule.conviction) == ([1], [2], 2, 1.5)
end

@testset "covers" begin
    access = [1 1 0; 1 1 0; 1 0 1]
    roles = Mib.cover(access)
    @test roles.bicliques == [(left = [1, 2], right = [1, 2]), (left = [3], right = [1, 3])]
    @test roles.gains == [4, 2] && roles.is_minimum && roles.share == 1
    @test Mib.cover(access; top = 1).covered == 4
    @test Mib.cover(access; min_left = 3).uncoverable == 3
    @test occursin("100.0%", Mib.draw(access)) && !occursin("100.0%", Mib.draw(access, Mib.largest(access)))
    @test_throws Mib.Error Mib.draw(access, [([1], [3])])
end

@testset "shards" begin
    path = [(v, v + 1) for v in 1:40]
    @test sum(Mib.count(path; shard = (index, 3)) for index in 0:2) == Mib.count(path) == 39
end

@testset "itemsets" begin
    @test Set(Mib.itemsets([1 1; 1 1; 1 0])) == Set([(items = [1], support = 3), (items = [1, 2], support = 2)])
    @test_throws Mib.Error Mib.itemsets([(1, 2)])
end

@testset "the paper's building blocks" begin
    @test collect(Mib.enumerate(Mib.generate(2, 3; density = 1, cv = 0))) |> unordered == Set([Set([[1, 2], [3, 4, 5]])])
    triangle = [(1, 2), (1, 3), (2, 3)]
    @test Set(Mib.crossing(triangle, [1])) == Set([(left = [1], right = [2]), (left = [1], right = [3])])
    @test Set(Mib.independent_sets([(1, 2), (2, 3)])) == Set([[1, 3], [2]])
    @test_throws Mib.Error Mib.crossing(triangle, [1, 2])
    @test_throws Mib.Error Mib.generate(2, 2; density = 2)
end

@testset "copies, bounds and labels" begin
    copy = deepcopy(Mib.Graph([(1, 2), (2, 3), (3, 1)]))
    GC.gc()
    @test Mib.count(copy) == Mib.count(copy; max_left = Inf, max_right = Inf, limit = Inf) == 3
    @test_throws ArgumentError deepcopy(Mib.enumerate(copy))
    @test_throws ArgumentError Mib.count(copy; algorithm = :best)
    @test_throws "cover does not take `limit`" Mib.cover(copy; limit = 1)
    @test Mib.count([row <= 5 for row in 1:100, _ in 1:3]; min_left = 0.05f0) == 1
    @test_logs (:warn, r"not two-mode") Mib.count([(1, 2), (2, 3)]; min_left = 2)
    @test (@test_logs (:warn, r"lower bound") Mib.estimate(copy; timeout = 0)).is_lower_bound
    path = tempname()
    write(path, "who,what\nAnn,tea;jam\nBo,tea;jam\n")
    graph = Mib.Graph(path; split = ';', header = true)
    left, right = only(Mib.largest(graph))
    @test Mib.row_count(graph) == 2
    @test Mib.label.(graph, left) == Mib.label.(graph, left, :left) == ["Ann", "Bo"]
    @test Mib.label.(graph, right, :right) == ["tea", "jam"]
end

# `Pkg.test()` installs it, which needs Julia's registry.
if Base.find_package("Graphs") === nothing
    @warn "Graphs.jl is not installed, so its extension is not tested"
else
    import Graphs
    @test Mib.count(Graphs.smallgraph(:karate)) == Mib.count(Graphs.edges(Graphs.smallgraph(:karate))) == 68
end

@testset "an endless listing is lazy" begin
    windmill = [edge for i in 1:100 for edge in ((1, 2i), (1, 2i + 1), (2i, 2i + 1))]
    @test Mib.count(windmill) == big(2)^100 + 100
    endless = Mib.enumerate(windmill)
    @test length(collect(Iterators.take(endless, 5000))) == 5000
    close(endless)
    @test_throws Mib.Error foreach(identity, Mib.enumerate(windmill; timeout = 0.1))
end
