using Mib, SparseArrays, Test
import Graphs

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
    karate = Mib.Graph(Graphs.smallgraph(:karate))
    @test Mib.count(karate) == length(collect(Mib.enumerate(karate; threads = 2))) == 68
    @test Mib.count(karate; min_left = 2, min_right = 2) == 15
    @test unordered(Mib.sample(karate, 100; seed = 1)) == unordered(Mib.enumerate(karate))
    edges_of(b) = length(b.left) * length(b.right)
    @test edges_of(only(Mib.largest(karate))) == maximum(edges_of, Mib.enumerate(karate))
    @test length(Mib.oct(Graphs.complete_graph(5); exact = true)) == 3
end

@testset "an endless listing is lazy" begin
    windmill = [edge for i in 1:100 for edge in ((1, 2i), (1, 2i + 1), (2i, 2i + 1))]
    @test Mib.count(windmill) == big(2)^100 + 100
    endless = Mib.enumerate(windmill)
    @test length(collect(Iterators.take(endless, 5000))) == 5000
    close(endless)
    @test_throws Mib.Error foreach(identity, Mib.enumerate(windmill; timeout = 0.1))
end
