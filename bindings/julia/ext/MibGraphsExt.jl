module MibGraphsExt

import Graphs
import Mib

function Mib.Graph(graph::Graphs.AbstractGraph)
    edges = ((Graphs.src(edge), Graphs.dst(edge)) for edge in Graphs.edges(graph))
    return Mib.Graph(edges; vertex_count = Graphs.nv(graph))
end

end
