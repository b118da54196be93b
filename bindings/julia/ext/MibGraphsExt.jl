module MibGraphsExt

import Graphs
import Mib

Mib.pair_of(edge::Graphs.AbstractEdge) = (Graphs.src(edge), Graphs.dst(edge))

Mib.Graph(graph::Graphs.AbstractGraph) = Mib.Graph(Graphs.edges(graph); vertex_count = Graphs.nv(graph))

end
